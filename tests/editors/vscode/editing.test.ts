import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import type { Locator } from "playwright-core";
import { eventually, Workbench } from "./workbench";

// Restricted Mode is how a student meets a downloaded folder, and whatever works there works in a trusted one.
describe("editing in Restricted Mode", () => {
  const code = new Workbench({
    restricted: true,
    files: { ".vscode/settings.json": JSON.stringify({ "kleene.server.path": "./no-such-server" }) },
  });
  const action = (title: RegExp): Locator =>
    code.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
  const shows = (pattern: RegExp): Promise<void> => eventually(async () => assert.match(await code.text(), pattern));
  before(() => code.start());
  after(() => code.stop());

  code.test("shows a diagnostic, whatever server the folder's settings name", async () => {
    await code.open("ends01.fa");
    await code.status("Restricted Mode").waitFor();
    await code.error.waitFor();
  });

  code.test("shows a hover", async () => {
    await code.goTo(5, 11);
    await code.pressUntil("Control+k Control+i", code.page.locator(".monaco-hover:visible", { hasText: "Reached by" }));
  });

  code.test("applies a quick fix, and one undo takes it back", async () => {
    const original = await code.text();
    await code.goTo(7, 6);
    await code.pressUntil("Control+Period", action(/^Determinize$/));
    await code.clickInMenu(action(/^Determinize$/));
    await shows(/\{q0,q1\} +1 +-> \{q0,q2\}/);
    await code.error.waitFor({ state: "detached" });

    await code.page.keyboard.press("Control+z");
    await shows(/q0 0, 1 -> q0/);
    await code.error.waitFor();
    await eventually(async () => assert.equal(await code.text(), original));
  });

  code.test("has a short menu, and the rest behind Convert to", async () => {
    await code.goTo(7, 6);
    await code.pressUntil("Control+Period", action(/^Convert to…/));
    assert.ok((await code.page.locator(".action-widget .monaco-list-row.action").count()) <= 10);
    await code.screenshot("the short menu");
    await code.clickInMenu(action(/^Convert to…/));
    await code.pick("Convert to equations");
    await code.pick("In place");
    await shows(/^equations Ends01/m);
    await code.command("File: Revert File");
  });

  code.test("opens worked steps rendered", async () => {
    await code.goTo(7, 6);
    await code.pressUntil("Control+Period", action(/^Show steps/));
    await code.clickInMenu(action(/^Show steps/));
    await code.pick(/^Determinize, with only the reachable subsets/);
    await code.webview.locator("table", { hasText: "q2" }).first().waitFor();
    const widths = (): Promise<number[]> =>
      code.webview.locator("img").evaluateAll((images: HTMLImageElement[]) => images.map((image) => image.naturalWidth));
    await eventually(async () => assert.deepEqual((await widths()).map((width) => width > 100), [true, true]));
    assert.equal(await code.webview.locator("code").count(), 0);
  });

  code.test("adds a block from the code lens", async () => {
    await code.goTo(1, 2);
    await code.command("View: Close Editors in Other Groups");
    // The server refuses a lens from before the undo, and VS Code takes a moment to replace it.
    await eventually(async () => {
      await code.editor.locator(".codelens-decoration a", { hasText: "Convert to regex" }).click();
      await code.editor.locator(".view-line", { hasText: /^regex/ }).waitFor({ timeout: 10_000 });
    });
    await shows(/q1 1 -> q2[^]*regex Ends01_regex = \(0\|1\)\*01/);
    await code.command("File: Revert File");
  });

  code.test("mends and converts pasted LaTeX", async () => {
    await code.command("View: Close All Editors");
    await code.open("pasted.fa");
    await code.editor.locator(".codelens-decoration a", { hasText: "Σ = {a, b, l, n, u}" }).waitFor();
    await code.goTo(4, 29);
    await code.pressUntil("Control+k Control+i", code.page.locator(".monaco-hover:visible", { hasText: "empty word" }));
    await code.pressUntil("Control+Period", action(/^Change to ε$/));
    await code.clickInMenu(action(/^Change to ε$/));
    await code.editor.locator(".codelens-decoration a", { hasText: "Σ = {a, b}" }).waitFor();
    await code.goTo(3, 1);
    await code.pressUntil("Control+Period", action(/^Convert to regex$/));
    await code.clickInMenu(action(/^Convert to regex$/));
    await shows(/regex a\*bb\*/);
    await code.command("File: Revert File");
  });

  code.test("checks a .regex file, with no box around its ε", async () => {
    await code.command("View: Close All Editors");
    await code.open("words.regex");
    await code.error.waitFor();
    // An invisible character does get a box, which shows that VS Code has looked.
    await code.page.keyboard.press("Control+End");
    await code.page.keyboard.insertText("# \u200b");
    const lastLine = await code.editor.locator(".view-line", { hasText: "#" }).boundingBox();
    await eventually(async () => {
      const boxes = code.editor.locator(".unicode-highlight");
      const tops = await boxes.evaluateAll((boxes) => boxes.map((box) => box.getBoundingClientRect().top));
      assert.deepEqual(tops, [lastLine?.y]);
    });
  });

  code.test("checks a new, untitled automaton", async () => {
    await code.command("Kleene: New Automaton");
    await shows(/check M accepts/);
    await code.page.keyboard.press("Control+End");
    await code.page.keyboard.insertText("check M accepts aa");
    await code.error.waitFor();
    await code.page.keyboard.press("Control+Slash");
    await shows(/^# check M accepts aa/m);
    await code.error.waitFor({ state: "detached" });
  });

  async function importFromExplorer(name: string): Promise<void> {
    await code.explorerEntry(name).click({ button: "right" });
    const entry = code.page.getByRole("menuitem", { name: "Import JFLAP File" });
    await code.clickInMenu(entry);
  }

  code.test("imports a JFLAP file", async () => {
    await importFromExplorer("odd.jff");
    await shows(/even +a -> odd/);
  });

  code.test("asks what a JFLAP label with a comma means", async () => {
    await importFromExplorer("commas.jff");
    await code.page.getByRole("button", { name: "Lists of Symbols" }).click();
    await shows(/alphabet: 0, 1$/m);
  });

  code.test("says why a JFLAP file cannot be imported", async () => {
    await importFromExplorer("lsystem.jff");
    await code.notification(/L-system.* \(lsystem.jff:1:12\)/).waitFor();
  });

  code.test("has a walkthrough", async () => {
    await code.command("Kleene: Get Started");
    await code.page.getByText("See it and run a word").first().waitFor();
    await code.webview.getByText("Write it as on the blackboard").waitFor();
  });
});
