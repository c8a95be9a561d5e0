// Shared links, with no browser: random texts come back, and damage never gives another text.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileOf, fragmentOf } from "../../../editors/playground/src/link";

const rounds = Number(process.env.KLEENE_SEEDS ?? 200);
const textPieces = ["regex R = ", "p a -> q", "a", " ", "\n", "\r\n", "\0", "ε", "→", "𝐚", "a\ufeff", "\u2028", "%", "#"];
const linkPieces = ["", "", "A", "x", "9", "-", "_", "+", "/", "=", " ", "\n", ".", ")", "%20", "é", "#fa=", "AAAA"];

/** Gives whole numbers below a bound. */
function seeded(seed: number): (bound: number) => number {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

const below = seeded(1);
const oneOf = (choices: string[]): string => choices[below(choices.length)] ?? "";
const randomText = (): string => Array.from({ length: below(60) }, () => oneOf(textPieces)).join("");

void test("a link gives back its text", async () => {
  // A long text is unpacked in parts, which cut through its characters.
  for (const text of ["𝐚→".repeat(30_000), ...Array.from({ length: rounds }, randomText)]) {
    const name = oneOf(["shared.fa", "shared.regex"]);
    const link = new URL(await fragmentOf({ name, text }), "file:///");
    assert.deepEqual(await fileOf(link.hash), { name, text });
  }
});

void test("a damaged link gives its text or a message", async () => {
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    const text = randomText();
    const fragment = await fragmentOf({ name: "mine.fa", text });
    const start = below(fragment.length + 1);
    const end = below(4) === 0 ? fragment.length : start + below(3);
    const damaged = fragment.slice(0, start) + oneOf(linkPieces) + fragment.slice(end);
    const opened = await fileOf(damaged).catch(String);
    if (typeof opened === "string") {
      assert.match(opened, /^Error: This link /, damaged);
      refused++;
    } else {
      assert.equal(opened.text, text, damaged);
    }
  }
  assert.ok(refused > rounds / 2);
});
