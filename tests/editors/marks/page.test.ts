// The page that `kleene grade --format html` writes, opened as a file.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, before, it } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { given, launchBrowser, patience, screenshot } from "../browser";

let browser: Browser;
let top: string;

before(async () => {
  top = fs.mkdtempSync(path.join(tmpdir(), "kleene-marks-"));
  browser = await launchBrowser();
});

after(async () => {
  await browser.close();
  fs.rmSync(top, { recursive: true });
});

/** Grades a class, and gives the address of its page. */
function graded(key: string, students: Record<string, string>): string {
  const cwd = fs.mkdtempSync(path.join(top, "class-"));
  fs.mkdirSync(path.join(cwd, "class"));
  fs.writeFileSync(path.join(cwd, "key.fa"), key);
  for (const [name, text] of Object.entries(students)) {
    fs.writeFileSync(path.join(cwd, "class", name), text);
  }
  const flags = ["--partial", "--hints", "--format", "html", "-o", "marks.html"];
  const done = spawnSync(given("KLEENE_TEST_BINARY"), ["grade", "key.fa", "class", ...flags], { cwd });
  assert.equal(done.status, 1, String(done.stderr));
  return pathToFileURL(path.join(cwd, "marks.html")).href;
}

/** The page has no script, so it is whole once it is loaded. */
async function open(url: string, options: BrowserContextOptions = {}): Promise<{ page: Page; requests: string[] }> {
  const page = await browser.newPage({ viewport: { width: 1100, height: 1400 }, ...options });
  const requests: string[] = [];
  page.setDefaultTimeout(patience);
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(url);
  return { page, requests };
}

function multiples(name: string, modulus: number, state = (count: number) => `q${count}`): string {
  const lines = Array.from({ length: modulus }, (_, count) => {
    return `  ${state(count)} a -> ${state((count + 1) % modulus)}\n  ${state(count)} b -> ${state(count)}\n`;
  });
  return `dfa ${name}\n  start: ${state(0)}\n  final: ${state(0)}\n${lines.join("")}`;
}

it("shows hostile names as text, even without its own policy", async () => {
  const student = `"><img src=x onerror=document.title=1>&amp;.fa`;
  const question = "[<b id=bad onclick='x'>&]";
  const state = (count: number): string => `</text></svg><script>document.title=${count}</script>`;
  const answer = multiples(question, 3, (count) => `"${state(count)}"`).replace("  start", "  # </pre><iframe>\n  start");
  const url = graded(multiples(question, 2), {
    [student]: answer,
    "symbol.fa": `regex ${question} = "<img src=y>" | ε`,
    "broken.fa": `dfa ${question}\n  <style>*{display:none}</style> " \`<i>\``,
  });
  const { page, requests } = await open(url, { bypassCSP: true });
  assert.equal(await page.title(), "Marks for key.fa");
  assert.equal(await page.locator("body :is(script, img, iframe, style, i, #bad, [onerror], [onclick])").count(), 0);
  assert.deepEqual(requests, [url]);
  assert.ok((await page.locator("#class tbody th").allTextContents()).includes(student));
  assert.equal(await page.locator("#q0 h2").textContent(), question);
  assert.ok((await page.locator("#q0 svg .state").allTextContents()).includes(state(2)));
  assert.ok((await page.locator("#q0 summary code").allTextContents()).some((word) => word.includes("<img src=y>")));
  await screenshot(page, "marks with hostile names");
});

it("groups 1,000 students by language, commonest first, in light and dark", async () => {
  const answers = [
    ...Array<string>(4).fill(multiples("Q1", 2)),
    multiples("Q1", 4),
    "regex Q1 = b*(ab*ab*ab*)*\n",
    multiples("Q1", 3),
    multiples("Q1", 3, (count) => `rest${count}`),
    "regex Q1 = (b + ab*a)*\n",
    "",
  ];
  const students = Array.from({ length: 1000 }, (_, number) => {
    return [`s${number}.fa`, `${answers[number % 10]}regex Q2 = a*b^${1 + (number % 7)}\n`] as const;
  });
  const url = graded(`${multiples("Q1", 2)}  points: 4\nregex Q2 = a*b\n`, Object.fromEntries(students));
  for (const colorScheme of ["light", "dark"] as const) {
    const { page } = await open(url, { colorScheme });
    assert.equal(await page.locator("#class tbody tr").count(), 1000);
    assert.deepEqual(await page.locator("#q0 > details > summary").allTextContents(), [
      "300 students ✗ wrong rejects aa, which the key accepts",
      "100 students ✗ wrong rejects aa, which the key accepts",
      "100 students △ wrong-kind the language is right, but the question asks for a DFA",
      "100 students – missing no block or file is named Q1",
    ]);
    assert.equal(await page.locator("#q0-0 svg .state").count(), 3);
    assert.equal(await page.locator("#q0-1 svg .state").count(), 4);

    const colour = (selector: string, property: string): Promise<string> =>
      page
        .locator(selector)
        .first()
        .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
    const paper = await colour("body", "background-color");
    assert.equal(luminance(paper) > 0.5, colorScheme === "light");
    assert.ok(contrast(await colour("svg path", "stroke"), paper) > 7);
    assert.ok(contrast(await colour("svg text", "fill"), await colour("svg ellipse", "fill")) > 7);
    for (const cell of ["td.correct", "td.wrong", "td.wrong-kind", "td.missing"]) {
      assert.ok(contrast(await colour(cell, "color"), await colour(cell, "background-color")) > 7, cell);
    }
    await screenshot(page, `marks in ${colorScheme}`);

    await page.locator("#s994 td.wrong a").first().click();
    await page.locator("#q0-1:target").waitFor();
    await page.close();
  }
});

/** As WCAG defines it, of a colour `rgb(…)`. */
function luminance(colour: string): number {
  const linear = (part: number): number => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  const [red = 0, green = 0, blue = 0] = [...colour.matchAll(/\d+/g)].map(([part]) => linear(Number(part) / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(ink: string, paper: string): number {
  const ratio = (luminance(ink) + 0.05) / (luminance(paper) + 0.05);
  return Math.max(ratio, 1 / ratio);
}
