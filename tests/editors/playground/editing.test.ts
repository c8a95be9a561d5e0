import assert from "node:assert/strict";
import type { Route } from "playwright-core";
import { eventually } from "../browser";
import { playgroundTests } from "./playground";

const test = playgroundTests();
const undeterministic = "dfa M\n  start: p\n  final: q\n  p a -> p\n  p a -> q\n";

test("opens on a working example, in colour", async (app) => {
  await app.see("#problems", "No problems");
  await app.see("#title", "nfa Ends01");
  assert.equal(await app.page.locator("#viewport .state").count(), 3);
  await app.see(".token-keyword", "nfa");
  await app.see(".hint[data-label*='✓']");
});

test("typing indents, and is checked and drawn", async (app) => {
  await app.write("nfa Typed");
  await app.page.keyboard.type("\nstart: p\nfinal: q\np a -> q\ncheck Typed accepts aa", { delay: 30 });
  await app.hasText("nfa Typed\n  start: p\n  final: q\n  p a -> q\ncheck Typed accepts aa");
  await app.see("#problems button", /Line 5.*aa/);
  await app.see(".cm-lintRange-error");
  await app.see("#summary", "2 states");
  await app.press("Backspace");
  await app.see("#problems", "No problems");
});

test("a hover comes by mouse and by key", async (app) => {
  await app.page.locator(".token-class").first().hover();
  await app.see(".cm-tooltip-hover", /3 states/);
  await app.page.mouse.move(0, 0);
  await app.page.locator(".cm-tooltip-hover").waitFor({ state: "detached" });
  await app.page.locator("#s2").click();
  await app.press("F1");
  await app.see(".cm-tooltip-hover", /final/i);
});

test("the hover by key comes although the editor changes while it is on its way", async (app) => {
  await app.page.locator("#s2").click();
  await app.editor.evaluate((editor) => {
    for (const keys of [{ key: "F1" }, { key: "f", ctrlKey: true }]) {
      editor.dispatchEvent(new KeyboardEvent("keydown", { ...keys, bubbles: true, cancelable: true }));
    }
  });
  await app.see(".cm-search");
  await app.see(".cm-tooltip-hover", /final/i);
});

test("completes a state, an ε, and a block at the margin", async (app) => {
  const accept = (expected: RegExp): Promise<void> =>
    eventually(async () => {
      await app.editor.press("Control+Space");
      await app.see(".cm-tooltip-autocomplete");
      // The list ignores keys for a moment after it opens.
      await app.page.waitForTimeout(300);
      await app.press("Tab");
      assert.match(await app.text(), expected);
    });
  await app.write("nfa M\n  start: waiting\n  waiting a -> wai");
  await accept(/-> waiting$/);
  await app.page.keyboard.type("\nwaiting \\ep");
  await accept(/waiting ε$/);
  await app.page.keyboard.type(" -> waiting\ngramm");
  await accept(/waiting\ngrammar \w+\n {2}\S/);
});

test("a fix by keyboard is one undo", async (app) => {
  await app.write(undeterministic);
  await app.page.locator("#problems button").first().click();
  await app.press("Control+.");
  await app.see("dialog button:focus", /fix$/);
  await app.press("Enter");
  await eventually(async () => assert.notEqual(await app.text(), undeterministic));
  await app.see("#problems", "No problems");
  await app.press("Control+z");
  await app.hasText(undeterministic);
  await app.see(".cm-lintRange-error");
});

test("converts by the buttons, through the server's question", async (app) => {
  const before = await app.text();
  await app.page.locator("#s0").click();
  await app.click("Fix or convert");
  await app.pick("Convert to…");
  await app.pick(/Convert to regex/);
  await app.pick("In place");
  await app.hasText(/regex Ends01/);
  await app.click("Undo");
  await app.hasText(before);
});

test("renames and formats", async (app) => {
  await app.write("nfa M\nstart:   p\nfinal: p\np a->p\n");
  await app.click("More");
  await app.pick("Format");
  await app.hasText("nfa M\n  start: p\n  final: p\n  p a -> p\n");
  await app.press("Control+End", "ArrowLeft", "F2");
  await app.page.getByRole("textbox", { name: "New name" }).fill("home");
  await app.press("Enter");
  await app.hasText("nfa M\n  start: home\n  final: home\n  home a -> home\n");
});

test("typing goes on while exponential blocks are worked on", async (app) => {
  const far = (n: number): string => `regex Far${n} = ~((a|b)*a(a|b)^${40 + n})\n  alphabet: a, b\ncheck Far${n} is infinite\n`;
  await app.write(`regex Near = a\ncheck Near accepts a\n${Array.from({ length: 300 }, (_, n) => far(n)).join("")}`);
  await app.press("Control+Home", "ArrowDown", "End");
  await app.page.keyboard.type("aaa");
  await app.see("#problems button", /Line 2.*aaaa/);
  await app.page.locator("#word").fill("a");
  await app.see("#verdict", "Accepted");
  await app.see("#problems button", "still being decided");
});

test("a conversion that is too large costs one answer", async (app) => {
  const far = "regex Far = (a|b)*a(a|b)^40";
  await app.write(far);
  await app.click("Fix or convert");
  await app.pick("Convert to minimal DFA");
  await app.see(".toast.failure", /states|memory/);
  await app.page.keyboard.type("\ncheck Far accepts b");
  await app.see("#problems button", /Line 2.*rejects/);
  await app.hasText(`${far}\ncheck Far accepts b`);
});

test("the deepest regex fits the browser's stack", async (app) => {
  await app.write(`regex Deep = ${"(".repeat(990)}a${")*".repeat(490)}${")".repeat(500)}\ncheck Deep accepts b`);
  await app.see("#problems button", /Line 2.*rejects/);
  await app.write(`regex Deep = ${"(b".repeat(490)}a${")".repeat(490)}\n\ncheck Deep accepts b`);
  await app.see("#problems button", /Line 3.*rejects/);
});

test("the limit that a message names can be set", async (app) => {
  await app.write("regex Far = ~((a|b)*a(a|b)^17)\n  alphabet: a, b\ncheck Far is finite");
  await app.see("#problems button", "kleene.maxStates");
  await app.click("More");
  await app.pick("Set the limit on states");
  await app.page.keyboard.type("1,000,000\n");
  await app.see("#problems button", /Line 3.*infinite/);
});

test("a request that takes long can be cancelled", async (app) => {
  const held: Route[] = [];
  await app.page.context().route("**/kleene-server.js", (route) => held.push(route));
  await app.page.reload();
  await app.click("Steps");
  await app.see(".toast", "Working…");
  await app.click("Cancel");
  await eventually(() => assert.equal(held.length, 1));
  await held[0]?.continue();
  await app.see("#title", "nfa Ends01");
  assert.equal(await app.page.locator("dialog, .toast").count(), 0);
});

test("Tab passes through the editor", async (app) => {
  await app.page.locator("#more").focus();
  await app.press("Tab");
  await app.see(".cm-focused");
  await app.press("Tab");
  await app.see("#zoomOut:focus");
});
