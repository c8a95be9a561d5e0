import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import type { Locator } from "playwright-core";
import { eventually, isWebHost, Workbench } from "./workbench";

describe("typing", () => {
  const code = new Workbench({ files: { "new.fa": "", "new.regex": "" } });
  /**
   * VS Code skips the rules of indentation until it has loaded them, and whenever its colouring lags behind the keys.
   * So whatever depends on them is typed again from an empty file, and more slowly each time.
   */
  const fromEmpty = (attempt: (type: (text: string, ...keys: string[]) => Promise<void>) => Promise<void>): Promise<void> => {
    let delay = 0;
    return eventually(async () => {
      delay = Math.min(delay + 30, 150);
      await press("Escape", "Escape", "Control+a", "Delete");
      await attempt(async (text, ...keys) => {
        await code.page.keyboard.type(text, { delay });
        await press(...keys);
        await code.page.waitForTimeout(10 * delay);
      });
    });
  };
  const press = async (...keys: string[]): Promise<void> => {
    for (const key of keys) {
      await code.page.keyboard.press(key);
    }
  };
  const typingGives = (keys: string, text: string): Promise<void> =>
    fromEmpty(async (type) => {
      await type(keys);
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
      await typingGives(
        "pda P\nstart: p\ntm T\nstart: p\nlanguage L = a",
        "pda P\n  start: p\ntm T\n  start: p\nlanguage L = a",
      );
    });
  }

  code.test("a blank line ends a block in a .regex file", async () => {
    await typingGives("cfg C\nS -> a\n\nT = b", "cfg C\n  S -> a\n\nT = b");
  });

  code.test("dfa and Tab gives the snippet, with and without the list", async () => {
    await fromEmpty(async (type) => {
      await type("cfg G\nS -> a\ndf");
      await code.page.locator(".suggest-widget .focused", { hasText: "dfa" }).waitFor({ timeout: 10_000 });
      await type("", "Tab");
      assert.match(await code.text(), /S -> a\ndfa M\n {2}alphabet: a, b\n/);
      await type("", "Escape", "Escape", "Control+End");
      await type("\nnfa");
      await type("", "Escape", "Tab");
      assert.match(await code.text(), /-> q1\nnfa M\n {2}alphabet: a, b\n/);
    });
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
