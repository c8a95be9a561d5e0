import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import { eventually, Workbench } from "./workbench";

describe("the rest of a course", () => {
  const code = new Workbench();
  const shows = (selector: string, ...texts: string[]): Promise<void> =>
    eventually(async () => assert.deepEqual(await code.webview.locator(selector).allTextContents(), texts));
  const count = (selector: string, wanted: number): Promise<void> =>
    eventually(async () => assert.equal(await code.webview.locator(selector).count(), wanted));
  const word = (text: string): Promise<void> => code.webview.locator("#word").fill(text);
  const click = (id: string): Promise<void> => code.webview.locator(`#${id}`).click();
  before(() => code.start());
  after(() => code.stop());

  code.test("the likely mistake is marked in the diagram", async () => {
    await code.open("course.fa");
    await code.page.getByRole("button", { name: "Open Diagram to the Side" }).click();
    await code.goTo(7, 10);
    await shows("#title", "dfa EndsInAb");
    await count("#viewport .mistake", 1);
  });

  code.test("its quick fix repairs it", async () => {
    const fix = code.page.locator(".action-widget .monaco-list-row", { hasText: "Repair the likely mistake" });
    await code.pressUntil("Control+.", fix);
    await code.clickInMenu(fix);
    await eventually(async () => assert.match(await code.text(), /r a -> q; r b -> p/));
    await count("#viewport .mistake", 0);
  });

  code.test("a wrong cell of a subset table says what belongs there", async () => {
    await code.goTo(18, 18);
    await code.pressUntil("Control+k Control+i", code.page.locator(".monaco-hover", { hasText: "wrong-step" }));
  });

  code.test("an ambiguous word has two parse trees, and a bounded check says so", async () => {
    await code.page.keyboard.press("Escape");
    await code.goTo(22, 3);
    await eventually(async () => assert.match(await code.text(), /✓.up.to.length.\d+/));
    await shows("#title", "cfg Equal");
    await word("ab");
    await count("#trees svg", 1);
    await word("abab");
    await count("#trees svg", 2);
  });

  code.test("a pushdown automaton shows its stack", async () => {
    await code.goTo(1, 1);
    await code.open("machines.fa");
    await shows("#title", "pda Nested");
    await word("aabb");
    await shows("#active", "Move 0 of 6, in p");
    await click("next");
    await click("next");
    await shows("#memory .tape span", "A", "A", "Z");
    await shows("#tape .read", "a", "a");
    await shows("#verdict", "✓ Accepted");
  });

  code.test("a Turing machine jumps to the end of a long run, and steps back", async () => {
    await code.goTo(11, 3);
    await shows("#title", "tm Flip");
    await word("0".repeat(300));
    await shows("#active", "Move 0 of 301, in s");
    await click("last");
    await shows("#active", "Move 301 of 301, in done");
    await click("back");
    await click("back");
    await shows("#active", "Move 299 of 301, in s");
    await shows("#memory .head", "0");
    await shows(".state.active text", "s");
  });

  code.test("a Turing machine that runs away is said to loop", async () => {
    await word("012");
    await shows("#verdict", "∞ Loops for ever");
  });
});
