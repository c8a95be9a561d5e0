import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import type { Locator } from "playwright-core";
import { eventually, Workbench } from "./workbench";

/** The DFA for "the third symbol from the end is 1", with its subsets as names. */
function subsets(): string {
  const name = (bits: number): string => `{q0${[1, 2, 3].map((n) => (bits & (1 << (n - 1)) ? `,q${n}` : "")).join("")}}`;
  const states = [0, 1, 2, 3, 4, 5, 6, 7];
  const lines = states.flatMap((bits) => [0, 1].map((on) => `  ${name(bits)} ${on} -> ${name((2 * bits + on) % 8)}\n`));
  return `dfa Third\n  start: {q0}\n  final: ${states.slice(4).map(name).join(", ")}\n${lines.join("")}`;
}

const blocks = `nfa Half
  p a -> q

regex Open = (a

cfg Pairs
  S -> aSb | ε

dfa Odd
  start: even
  final: odd
  even a -> odd
  odd a -> odd
check Odd = a(aa)*
`;

describe("diagrams", () => {
  const code = new Workbench({ files: { "subsets.fa": subsets(), "blocks.fa": blocks } });
  const part = (selector: string): Locator => code.webview.locator(selector);
  const shows = (selector: string, ...texts: string[]): Promise<void> =>
    eventually(async () => assert.deepEqual(await part(selector).allTextContents(), texts));
  const middle = async (selector: string): Promise<{ x: number; y: number }> => {
    const box = await part(`${selector} ellipse >> nth=0`).boundingBox();
    assert.ok(box);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  };
  before(() => code.start());
  after(() => code.stop());

  code.test("eight subsets can be read in half of a small screen", async () => {
    await code.open("subsets.fa");
    await code.editor.locator(".codelens-decoration a", { hasText: "Diagram" }).click();
    await shows("#summary", "8 states");
    await eventually(async () => {
      const [pixels, hidden] = await part("#viewport").evaluate((frame) => {
        const label = frame.querySelector("text");
        const size = label ? parseFloat(getComputedStyle(label).fontSize) * (label.getScreenCTM()?.a ?? 0) : 0;
        return [size, frame.scrollWidth - frame.clientWidth + frame.scrollHeight - frame.clientHeight];
      });
      assert.ok(pixels >= 12 && hidden === 0, `labels of ${pixels} pixels, and ${hidden} pixels out of sight`);
    });
  });

  code.test("a block without a start state is drawn", async () => {
    await code.goTo(1, 1);
    await code.open("blocks.fa");
    await shows(".state text", "p", "q");
    await part("#notice").getByText("no start state").waitFor();
  });

  code.test("a broken block never shows the picture of another", async () => {
    await code.goTo(4, 3);
    await shows("#title", "regex Open");
    await part("#reason").getByText("Line 4").waitFor();
    await shows(".state");
  });

  code.test("a context-free grammar runs words", async () => {
    await code.goTo(7, 3);
    await shows("#title", "cfg Pairs");
    await part("#word").fill("aabb");
    await shows("#verdict", "✓ Accepted");
    await part("#trace").getByText("aaSbb").waitFor();
  });

  code.test("the witness of a failed check runs with one click", async () => {
    await code.goTo(10, 3);
    await code.webview.getByRole("button", { name: "Run aa" }).click();
    await shows("#tape .read", "a", "a");
    await shows("#verdict", "✓ Accepted");
    await part("#e1-1.taken").waitFor();
  });

  code.test("a dragged state writes one line", async () => {
    const from = await middle("#s1");
    await code.page.mouse.move(from.x, from.y);
    await code.page.mouse.down();
    await code.page.mouse.move(from.x, from.y + 120, { steps: 5 });
    await code.screenshot("a state being dragged");
    await code.page.mouse.up();
    await eventually(async () => assert.match(await code.text(), /-> odd\n {2}layout: even \(0, 0\), odd \([\d.]+, 2\)\ncheck/));
    await eventually(async () => assert.ok(Math.abs((await middle("#s1")).y - (await middle("#s0")).y - 120) < 3));
  });

  code.test("an arrow key moves a state, and undo takes back one move", async () => {
    await part("#s0").press("ArrowDown");
    await eventually(async () => assert.match(await code.text(), /layout: even \(0, 0.5\)/));
    await code.goTo(10, 3);
    await code.page.keyboard.press("Control+z");
    await eventually(async () => assert.match(await code.text(), /layout: even \(0, 0\)/));
    await code.webview.getByRole("button", { name: "Arrange" }).click();
    await eventually(async () => assert.doesNotMatch(await code.text(), /layout/));
  });

  code.test("a JFLAP file opens as its author placed it", async () => {
    await code.command("File: Save All");
    await code.command("View: Close All Editors");
    await code.explorerEntry("odd.jff").click();
    await shows(".state text", "even", "odd");
    const [even, odd] = [await middle("#s0"), await middle("#s1")];
    assert.ok(Math.abs((odd.y - even.y) / (odd.x - even.x) - 0.5) < 0.02);
    await part("#word").fill("aaa");
    await shows("#verdict", "✓ Accepted");
  });

  code.test("and becomes text with a button", async () => {
    await code.webview.getByRole("button", { name: "Edit as text" }).click();
    await eventually(async () => assert.match(await code.text(), /even +a -> odd[^]*layout: even/));
  });
});
