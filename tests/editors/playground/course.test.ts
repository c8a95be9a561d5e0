import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { fixtures } from "../browser";
import { type Playground, playgroundTests } from "./playground";

const test = playgroundTests();

/** Pastes a fixture, and puts the cursor in the block of this title. */
async function enter(app: Playground, fixture: string, title: string): Promise<void> {
  await app.write(fs.readFileSync(path.join(fixtures, fixture), "utf8"));
  await app.editor.locator(".cm-line", { hasText: title }).first().click();
  await app.see("#title", title);
}

test("marks a likely mistake and a wrong step", async (app) => {
  await enter(app, "course.fa", "dfa EndsInAb");
  await app.see("#problems button", /Line 7.*likely mistake/);
  await app.see("#problems button", /Line 18/);
  await app.see("#viewport .mistake");
});

test("draws both trees of an ambiguous word", async (app) => {
  await enter(app, "course.fa", "cfg Equal");
  await app.see("#problems button", /up to length \d+/);
  await app.page.locator("#word").fill("abab");
  await app.see("#trees figcaption", "Ambiguous");
  assert.equal(await app.page.locator("#trees svg").count(), 2);
}, { colorScheme: "dark" });

test("says that a parse tree is too large to draw", async (app) => {
  await app.write("cfg Nested\n  S -> aSb | ε\n");
  await app.see("#title", "cfg Nested");
  await app.page.locator("#word").fill("a".repeat(400) + "b".repeat(400));
  await app.see("#verdict", "Accepted");
  await app.see("#ending", /tree/);
});

test("steps through a stack", async (app) => {
  await enter(app, "machines.fa", "pda Nested");
  await app.page.locator("#word").fill("aab");
  await app.see("#verdict", "Rejected");
  await app.press("Enter", "Enter");
  await app.see("#memory .tape", "AAZ");
});

test("steps through a tape", async (app) => {
  await enter(app, "machines.fa", "tm Flip");
  await app.page.locator("#word").fill("0110");
  await app.page.locator("#last").click();
  await app.see("#active", "Move 5 of 5, in done");
  await app.see("#memory .tape", "1001");
});
