// What a first visit costs, and how long the diagnostics for a keystroke take: from the server, and in the page.

import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { launchBrowser } from "../browser";
import { fragmentOf, Playground } from "./playground";
import { serveSite } from "./site";

const visits = 5;
const keystrokes = 200;
const warmUp = 40;

/** Ten automata of eight states, each with a check: 209 lines. The last check fails. */
const assignment = Array.from({ length: 10 }, (_, block) => {
  const rules = Array.from({ length: 16 }, (_, n) => `  q${n >> 1} ${n % 2} -> q${n % 8}`);
  return [`dfa M${block}`, "  start: q0", "  final: q1", ...rules, `check M${block} accepts ${block < 9 ? "1" : "0"}`].join("\n");
}).join("\n\n");

interface Clock {
  pressed: number;
  /** When the list of problems was drawn with a problem in it. */
  listed: number[];
}

/** A string, since tsx would add helpers to a function that the page does not have. */
const clockScript = `
  window.clock = { pressed: 0, listed: [] };
  addEventListener("keydown", () => (clock.pressed = performance.now()), true);
  new MutationObserver((changes) => {
    if (changes.some(({ target }) => target.id === "problems" && target.querySelector("button"))) clock.listed.push(performance.now());
  }).observe(document, { childList: true, subtree: true });`;

/** From an edit to its diagnostics, with a server that no editor is attached to, so that no painting is counted. */
const serverScript = `(async () => {
  const worker = new Worker("kleene-server.js");
  const send = (method, params, id) => worker.postMessage({ jsonrpc: "2.0", id, method, params });
  const answer = (isWanted) => new Promise((resolve) => (worker.onmessage = ({ data }) => isWanted(data) && resolve()));
  const uri = "playground:/assignment.fa";
  send("initialize", { capabilities: {} }, 1);
  await answer(({ id }) => id === 1);
  send("initialized", {});
  send("textDocument/didOpen", { textDocument: { uri, languageId: "fa", version: 0, text: ${JSON.stringify(assignment)} } });
  const range = { start: { line: 207, character: 11 }, end: { line: 207, character: 12 } };
  const delays = [];
  for (let version = 1; version <= ${warmUp + keystrokes}; version++) {
    await new Promise((resolve) => setTimeout(resolve, 30));
    const sent = performance.now();
    send("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ range, text: String(version % 8) }] });
    await answer(({ params }) => params?.version === version);
    delays.push(performance.now() - sent);
  }
  worker.terminate();
  return delays;
})()`;

async function clockAfter(page: Page, listings: number): Promise<Clock> {
  for (;;) {
    const clock = await page.evaluate<Clock>("clock");
    if (clock.listed.length > listings) {
      return clock;
    }
    await sleep(50);
  }
}

function percentile(values: number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;
}

const site = await serveSite();
const browser = await launchBrowser();
try {
  async function firstVisit(): Promise<{ app: Playground; milliseconds: number; bytes: number }> {
    site.log.length = 0;
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.addInitScript(clockScript);
    await page.goto(site.url + fragmentOf(assignment));
    const milliseconds = (await clockAfter(page, 0)).listed[0] ?? NaN;
    return { app: new Playground(page, site.url), milliseconds, bytes: site.log.reduce((sum, { bytes }) => sum + bytes, 0) };
  }

  const loads = [];
  for (let visit = 0; visit < visits; visit++) {
    const { app, ...load } = await firstVisit();
    loads.push(load);
    await app.page.close();
  }

  const { app } = await firstVisit();
  const answers = await app.page.evaluate<number[]>(serverScript);
  await app.editor.press("Control+End");
  await app.press("ArrowUp", "End");
  const delays: number[] = [];
  for (let key = 0; key < warmUp + keystrokes; key++) {
    // Each key sends a transition to another state, so the block is analysed, checked and drawn anew.
    await app.press("Shift+ArrowLeft");
    await sleep(80);
    const before = (await clockAfter(app.page, 0)).listed.length;
    await app.press(String(key % 8));
    await sleep(80);
    const { pressed, listed } = await clockAfter(app.page, before);
    delays.push((listed[before] ?? NaN) - pressed);
  }

  const row = (what: string, values: number[], unit: string, digits: number, target: number): void => {
    const cells = [percentile(values, 0.5), percentile(values, 0.95)].map((value) => `${value.toFixed(digits)} ${unit}`);
    console.log(`| ${what} | ${values.length} | ${cells.join(" | ")} | ${target} ${unit} |`);
  };
  console.log("| Playground | Runs | Median | 95th percentile | Target |\n|---|--:|--:|--:|--:|");
  row("fetched before the first diagnostic, with gzip", loads.map(({ bytes }) => bytes / 1e6), "MB", 2, 3);
  row("time to the first diagnostic, with an empty cache", loads.map(({ milliseconds }) => milliseconds / 1000), "s", 2, 2);
  row("keystroke in an assignment, from the edit to the server's diagnostics", answers.slice(warmUp), "ms", 1, 5);
  row("the same from the key to the list of problems, with Chromium's editing and painting", delays.slice(warmUp), "ms", 1, 5);
} finally {
  site.stop();
  await browser.close();
}
