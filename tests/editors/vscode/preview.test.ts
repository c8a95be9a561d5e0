import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import type { Locator } from "playwright-core";
import { eventually, Workbench } from "./workbench";

describe("the preview", () => {
  const code = new Workbench({ settings: { "editor.quickSuggestions": { other: "off" } } });
  const part = (selector: string): Locator => code.webview.locator(selector);
  const button = (name: string): Locator => code.webview.getByRole("button", { name, exact: true });
  const statesAre = (selector: string, names: string[]): Promise<void> =>
    eventually(async () => assert.deepEqual((await part(`${selector} text`).allTextContents()).sort(), names));
  const reads = (selector: string, text: string): Promise<void> =>
    eventually(async () => assert.equal(await part(selector).textContent(), text));
  const allStates = ["dead", "f", "lost", "p", "s"];
  before(() => code.start());
  after(() => code.stop());

  code.test("opens from the editor's title", async () => {
    await code.open("marks.fa");
    await code.page.getByRole("button", { name: "Open Diagram to the Side" }).click();
    await reads("#title", "nfa Marks");
    await statesAre(".state", allStates);
  });

  code.test("marks faults by shape", async () => {
    const stroke = (selector: string, property: string): Promise<string> =>
      part(selector).evaluate((shape, property) => getComputedStyle(shape).getPropertyValue(property), property);
    await statesAre(".state.unreachable", ["lost"]);
    assert.notEqual(await stroke(".state.unreachable ellipse", "stroke-dasharray"), "none");
    await statesAre(".state.trap:has(polygon)", ["dead"]);
    assert.equal(await part(".transition.choice").count(), 2);
    assert.equal(await stroke(".transition.choice path >> nth=0", "stroke-width"), "2.5px");
    assert.equal(await part("#legend li:visible").count(), 3);
  });

  code.test("marks the cursor's state, and a click moves the cursor", async () => {
    await code.goTo(7, 11);
    await statesAre(".current", ["dead"]);
    await part(".state.unreachable").click();
    await code.status("Ln 8, Col 3").waitFor();
    await statesAre(".current", ["lost"]);
  });

  code.test("steps through a word", async () => {
    await part("#word").fill("ab");
    await statesAre(".active", ["s"]);
    await reads("#verdict", "✓ Accepted");
    await part("#word").press("Enter");
    await statesAre(".active", ["p", "s"]);
    assert.deepEqual(await part(".taken").evaluateAll((arrows) => arrows.map(({ id }) => id)), ["e0-0", "e0-1"]);
    await button("Next step (Enter)").click();
    await statesAre(".active", ["f"]);
    await reads("#verdict", "✓ Accepted");
    await button("Step back (Shift+Enter)").click();
    await statesAre(".active", ["p", "s"]);

    await part("#word").fill("abb");
    await button("Run to the end").click();
    await reads("#verdict", "✗ Rejected");
    await reads("#active", "Stuck: no state is active");
  });

  code.test("follows typing, and so does the verdict", async () => {
    await code.goTo(8, 14);
    await code.page.keyboard.type("\nf b -> f, extra");
    await statesAre(".state", ["dead", "extra", "f", "lost", "p", "s"]);
    await reads("#verdict", "✓ Accepted");
  });

  code.test("draws what can be read, but gives no verdict, while a line is broken", async () => {
    await code.page.keyboard.type("\nf c -> ->");
    await code.page.keyboard.type("\nf a -> more");
    await part(".broken #notice").waitFor();
    await statesAre(".state", ["dead", "extra", "f", "lost", "more", "p", "s"]);
    await reads("#verdict", "");

    await code.command("File: Revert File");
    await statesAre(".state", allStates);
    await part("#notice").waitFor({ state: "hidden" });
  });

  code.test("shows a name as text", async () => {
    await code.goTo(8, 14);
    await code.page.keyboard.insertText(', "<b>&amp;</b>"');
    await statesAre(".state", ["<b>&amp;</b>", ...allStates]);
    await code.command("File: Revert File");
    await statesAre(".state", allStates);
  });

  code.test("zooms", async () => {
    const width = async (): Promise<number> => Number(await part("#viewport > svg").getAttribute("width"));
    const fitted = await width();
    await button("Zoom in").click();
    assert.ok((await width()) > fitted * 1.2);
    await button("Fit to the window").click();
    assert.equal(await width(), fitted);
  });

  code.test("saves SVG and PNG, and copies TikZ", async () => {
    await button("SVG").click();
    assert.match((await code.acceptSave("Marks.svg")).toString(), /<svg[^]*>lost<\/text>/);

    await button("PNG").click();
    const png = await code.acceptSave("Marks.png");
    assert.equal(png.subarray(1, 4).toString(), "PNG");
    assert.ok(png.readUInt32BE(16) > 600, "the picture is wide enough to print");

    await button("Copy TikZ").click();
    await code.notification("Copied").waitFor();
    assert.match(await code.page.evaluate(() => navigator.clipboard.readText()), /\\begin\{tikzpicture\}[^]*lost/);
  });

  code.test("exports from the Command Palette", async () => {
    await code.goTo(2, 3);
    await code.command("Kleene: Export as Mermaid");
    assert.match((await code.acceptSave("Marks.mmd")).toString(), /lost/);
    await code.command("Kleene: Export Steps as LaTeX");
    await code.pick(/^Determinize/);
    assert.match((await code.acceptSave("Marks.steps.tex")).toString(), /\\begin\{/);
  });

  for (const [theme, kind] of [
    ["Light Modern", "vscode-light"],
    ["Dark High Contrast", "vscode-high-contrast"],
    ["Dark Modern", "vscode-dark"],
  ] as const) {
    code.test(`draws in the ink of the theme ${theme}`, async () => {
      await code.command("Preferences: Color Theme");
      await code.page.getByPlaceholder("Select Color Theme").fill(theme);
      await code.pick(theme);
      await part(`body[data-vscode-theme-kind="${kind}"]`).waitFor();
      await eventually(async () => {
        const ink = await code.editor.evaluate((editor) => getComputedStyle(editor).color);
        assert.equal(await part(".final text").evaluate((name) => getComputedStyle(name).fill), ink);
      });
    });
  }

  code.test("follows the cursor to another block", async () => {
    await code.goTo(11, 16);
    await reads("#title", "regex Other");
  });

  code.test("offers the table of an automaton too large to draw", async () => {
    await code.goTo(13, 8);
    await code.webview.getByText("300").waitFor();
    await button("Show the table").click();
    const table = code.page.frameLocator("iframe.webview.ready >> nth=-1").frameLocator("#active-frame");
    await table.locator("table tr").nth(401).waitFor();
  });
});
