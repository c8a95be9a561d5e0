import assert from "node:assert/strict";
import { screenshot } from "../browser";
import { playgroundTests } from "./playground";

const test = playgroundTests();

test("steps a word", async (app) => {
  await app.page.locator("#word").fill("101");
  await app.see("#active", "In {q0}");
  await app.press("Enter", "Enter");
  await app.see("#active", "In {q0, q1}");
  await app.press("Enter");
  await app.see("#s2.active");
  await app.see("#verdict", "Accepted");
});

test("dragging a state writes the layout, and undo takes it back", async (app) => {
  const before = await app.text();
  await app.page.locator("#s1").hover();
  await app.page.mouse.down();
  await app.page.mouse.move(1030, 220, { steps: 5 });
  await app.page.mouse.up();
  await app.hasText(/layout: /);
  await app.see("#release");
  await app.press("Control+z");
  await app.hasText(before);
}, { colorScheme: "dark" });

test("shows worked steps with their diagrams, and saves them", async (app) => {
  await app.click("Steps");
  await app.pick(/^Determinize/);
  await app.see("article h2", "The subset construction");
  await app.see("article td", "{q0, q1}");
  assert.ok(await app.page.locator("article img").first().evaluate((image: HTMLImageElement) => image.decode().then(() => image.width > 100)));
  await screenshot(app.page, "playground steps");
  const { name, content } = await app.saved(() => app.click("Save LaTeX"));
  assert.equal(name, "Ends01.steps.tex");
  assert.match(content.toString(), /\\begin\{/);
  await app.press("Escape");
  await app.see("#viewport .state");
}, { colorScheme: "dark" });

test("eliminates states in the order given, from the menu of actions", async (app) => {
  await app.page.locator("#s0").click();
  await app.click("Fix or convert");
  await app.pick("Show steps");
  await app.pick(/eliminat/i);
  await app.page.locator("dialog input").fill("q2, q0, q1");
  await app.press("Enter");
  await app.see("article h3", "Eliminate");
  const headings = await app.page.locator("article h3").allTextContents();
  assert.deepEqual(headings.join().match(/q\d/g), ["q2", "q0", "q1"]);
});

test("saves the exports", async (app) => {
  await app.click("Export");
  const jflap = await app.saved(() => app.pick("JFLAP"));
  assert.equal(jflap.name, "Ends01.jff");
  assert.match(jflap.content.toString(), /<type>fa<\/type>/);
  assert.match((await app.saved(() => app.click("SVG"))).content.toString(), /^<svg/);
  assert.equal((await app.saved(() => app.click("PNG"))).content.toString("latin1", 1, 4), "PNG");
  await app.click("Copy TikZ");
  await app.see(".toast", "Copied");
  assert.match(await app.page.evaluate(() => navigator.clipboard.readText()), /tikzpicture/);
});

test("fits a narrow screen", async (app) => {
  await app.page.locator("#word").fill("01");
  await app.page.locator("#last").tap();
  await app.see("#s2.active");
  const outside = await app.page.locator("button:visible, #word, #viewport .state, #editor").evaluateAll((parts) =>
    parts.filter((part) => {
      const { left, right, bottom } = part.getBoundingClientRect();
      return left < 0 || right > innerWidth || bottom > innerHeight;
    }).map(({ id }) => id),
  );
  assert.deepEqual(outside, []);
  assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), 390);
}, { viewport: { width: 390, height: 740 }, hasTouch: true, isMobile: true });
