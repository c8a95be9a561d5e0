import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import type { Locator } from "playwright-core";
import { eventually, isWebHost, Workbench } from "./workbench";

describe("typing", () => {
  const code = new Workbench({ files: { "new.fa": "", "new.regex": "" } });
  /** VS Code skips the rules of indentation until it has loaded them, and whenever its colouring lags behind the keys. */
  const typingGives = (keys: string, text: string): Promise<void> =>
    eventually(async () => {
      for (const key of ["Escape", "Control+a", "Delete"]) {
        await code.page.keyboard.press(key);
      }
      await code.page.keyboard.type(keys, { delay: 30 });
      await code.page.waitForTimeout(300);
      assert.equal(await code.text(), text);
    });
  const shows = (pattern: RegExp): Promise<void> => eventually(async () => assert.match(await code.text(), pattern));
  const action = (title: RegExp): Locator =>
    code.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
  before(() => code.start());
  after(() => code.stop());

  // It comes first, since Markdown alone must start the server.
  code.test("the fences of Markdown get diagnostics, colour and hovers", async () => {
    await code.open("notes.md");
    await eventually(async () => assert.equal(await code.editor.locator(".squiggly-error").count(), 2));
    const colour = (text: string): Promise<string> =>
      code.editor.getByText(text, { exact: true }).first().evaluate((token) => getComputedStyle(token).color);
    await eventually(async () => assert.equal(new Set(await Promise.all(["dfa", "Ends", "start"].map(colour))).size, 3));
    await code.goTo(8, 10);
    await code.pressUntil("Control+k Control+i", code.page.locator(".monaco-hover:visible", { hasText: "Reached by" }));
  });

  code.test("the Markdown preview draws them, and follows an action", async () => {
    await code.command("Markdown: Open Preview to the Side");
    const image = code.webview.locator("figure.kleene img");
    await eventually(async () => assert.ok(await image.evaluate((it: HTMLImageElement) => it.naturalWidth > 100)));
    await code.goTo(10, 4);
    await code.pressUntil("Control+Period", action(/^Determinize$/));
    await code.clickInMenu(action(/^Determinize$/));
    await shows(/\{p,q\} b -> \{p,q\}\n```\n\n1\. It is tested/);
    await eventually(async () => assert.match(decodeURIComponent((await image.getAttribute("src")) ?? ""), /\{p,q\}/));
  }, isWebHost && "a Markdown plugin must share the host of the Markdown extension, of which code-server has no web build");

  for (const name of ["new.fa", "new.regex"]) {
    code.test(`headers outdent and their lines indent in ${name}`, async () => {
      await code.command("File: Save All");
      await code.command("View: Close All Editors");
      await code.open(name);
      await typingGives(
        "dfa A\nstart: p\np a -> p\ncheck accepts a\n\nmoore B\nstart: p\ngrammar G\nS -> a\n\nregex R = a\n",
        "dfa A\n  start: p\n  p a -> p\ncheck accepts a\n\nmoore B\n  start: p\ngrammar G\n  S -> a\n\nregex R = a\n",
      );
    });
  }

  code.test("a blank line ends a block in a .regex file", async () => {
    await typingGives("cfg C\nS -> a\n\nT = b", "cfg C\n  S -> a\n\nT = b");
  });

  code.test("dfa and Tab gives the snippet, with and without the list", async () => {
    await code.page.keyboard.press("Control+a");
    await code.page.keyboard.type("cfg G\nS -> a\ndf", { delay: 20 });
    await code.page.locator(".suggest-widget .focused", { hasText: "dfa" }).waitFor();
    await code.page.keyboard.press("Tab");
    await shows(/S -> a\ndfa M\n {2}alphabet: a, b\n/);
    for (const key of ["Escape", "Escape", "Control+End", "Enter", "n", "f", "a", "Escape", "Tab"]) {
      await code.page.keyboard.press(key);
    }
    await shows(/-> q1\nnfa M\n {2}alphabet: a, b\n/);
  });

  code.test("a half-typed line leaves the other notices, whose names are in quotes", async () => {
    await code.open("marks.fa");
    await code.editor.locator(".squiggly-warning").nth(1).waitFor();
    await code.goTo(4, 11);
    await code.page.keyboard.type("\ns b -", { delay: 20 });
    await code.error.waitFor();
    assert.equal(await code.editor.locator(".squiggly-warning").count(), 2);
    await code.goTo(9, 4);
    await code.pressUntil("Control+k Control+i", code.page.locator(".monaco-hover:visible", { hasText: "“lost” is" }));
  });
});
