// Takes the pictures of the README and the manual: `cargo xtask screenshots`.

import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Workbench } from "./workbench";

const example = `# The third symbol from the end is 1
nfa Third
  start: q0
  final: q3
  q0 0, 1 -> q0
  q0 1 -> q1
  q1 0, 1 -> q2
  q2 0 -> q3

check Third accepts 100, 0110
check Third = { w | w[-3] = 1 }
`;

const image = (name: string): string => fileURLToPath(new URL(`../../../docs/images/${name}.png`, import.meta.url));
const code = new Workbench({ files: { "third.fa": example } });
try {
  await code.start();
  await code.open("ends01.fa");
  await code.goTo(7, 6);
  await code.pressUntil("Control+Period", code.page.locator(".action-widget .monaco-list-row", { hasText: "Convert to…" }));
  await sleep(1000);
  await code.page.screenshot({ path: image("quick-fix"), clip: { x: 348, y: 35, width: 720, height: 480 } });
  await code.page.keyboard.press("Escape");

  await code.command("View: Close All Editors");
  await code.open("third.fa");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.command("Kleene: Open Diagram to the Side");
  await code.page.setViewportSize({ width: 1200, height: 460 });
  await code.webview.getByRole("button", { name: "Run 101" }).click();
  await code.webview.locator("#back").click();
  await sleep(1000);
  await code.page.screenshot({ path: image("preview"), clip: { x: 48, y: 35, width: 1152, height: 403 } });
} finally {
  await code.stop();
}
