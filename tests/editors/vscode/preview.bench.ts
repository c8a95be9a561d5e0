// The time from a key going down in the editor to the first frame in which the preview holds the new picture.

import { setTimeout as sleep } from "node:timers/promises";
import { Workbench } from "./workbench";

const keystrokes = 60;
const warmUp = 10;

/** Ten automata of eight states over two symbols: a file of 200 lines. */
function assignment(): string {
  return Array.from({ length: 10 }, (_, block) => {
    const rules = Array.from({ length: 16 }, (_, n) => `  q${n >> 1} ${n % 2} -> q${n % 8}\n`);
    return `dfa M${block}\n  start: q0\n  final: q${block % 8}\n${rules.join("")}\n`;
  }).join("");
}

const code = new Workbench({
  files: { "assignment.fa": assignment() },
  settings: { "editor.quickSuggestions": { other: "off" } },
});
try {
  await code.start();
  await code.open("assignment.fa");
  await code.command("Kleene: Open Diagram to the Side");
  await code.webview.locator(".state").first().waitFor();
  await code.goTo(4, 13);

  const pressed = await code.page.evaluateHandle(() => {
    const times: number[] = [];
    addEventListener("keydown", () => times.push(Date.now()), true);
    return times;
  });
  const drawn = await code.webview.locator("#viewport").evaluateHandle((viewport) => {
    const times: number[] = [];
    new MutationObserver(() => requestAnimationFrame(() => times.push(Date.now()))).observe(viewport, {
      childList: true,
    });
    return times;
  });

  const delays: number[] = [];
  for (let key = 0; key < warmUp + keystrokes; key++) {
    // Each key sends one transition to another state, so each needs a new layout.
    await code.page.keyboard.press("Shift+ArrowLeft");
    await sleep(200);
    const before = await drawn.evaluate((times) => times.length);
    await code.page.keyboard.press(String((key + 1) % 8));
    await sleep(300);
    let shown: number | undefined;
    while ((shown = await drawn.evaluate((times, index) => times[index], before)) === undefined) {
      await sleep(100);
    }
    delays.push(shown - (await pressed.evaluate((times) => times.at(-1) ?? NaN)));
  }

  const sorted = delays.slice(warmUp).sort((a, b) => a - b);
  const percentile = (share: number): string => `${sorted[Math.ceil(share * sorted.length) - 1] ?? NaN} ms`;
  console.log("| Keystrokes | Median | 95th percentile | Slowest |\n|---|---|---|---|");
  console.log(`| ${keystrokes} | ${percentile(0.5)} | ${percentile(0.95)} | ${percentile(1)} |`);
} finally {
  await code.stop();
}
