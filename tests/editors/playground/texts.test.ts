import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import * as path from "node:path";
import { fixtures } from "../browser";
import { fragmentOf, playgroundTests } from "./playground";

const test = playgroundTests();
const mine = "# My homework\nregex Mine = a*b | ε\n";
const fixture = (name: string): Buffer => fs.readFileSync(path.join(fixtures, name));

test("keeps the text across a reload, and saves it", async (app) => {
  await app.write(mine);
  await app.reload();
  await app.hasText(mine);
  const { name, content } = await app.saved(() => app.press("Control+s"));
  assert.deepEqual([name, content.toString()], ["ends-in-01.fa", mine]);
});

test("an example leaves the earlier text to be had back, until that is deleted", async (app) => {
  await app.write(mine);
  await app.click("Examples");
  await app.pick("regexes.regex");
  await app.hasText(/divisible by 5/);
  await app.reload();
  await app.click("My texts");
  await app.pick("My homework");
  await app.hasText(mine);

  await app.click("My texts");
  await app.pick("Delete the open text");
  await app.pick("Delete it");
  await app.see(".cm-placeholder");
  await app.reload();
  await app.click("My texts");
  assert.deepEqual(await app.page.locator("dialog .choices span").allTextContents(), ["New text", "Delete the open text…"]);
});

test("two tabs do not write over each other", async (app) => {
  const other = await app.anotherTab();
  await other.write("regex Other = b\n");
  await other.reload();
  await app.write(mine);
  await app.reload();
  await other.reload();
  await app.hasText(mine);
  await other.hasText("regex Other = b\n");
});

test("says so when the storage is full, and still offers the text back", async (app) => {
  await app.page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(String(size), "x".repeat(size));
      } catch {
        continue;
      }
    }
  });
  await app.write(mine.replace("homework", "homework ".repeat(40)));
  await app.see(".toast", "storage is full");
  await app.click("Examples");
  await app.pick("moore.fa");
  await app.click("Back to it");
  await app.hasText(/regex Mine/);
});

test("a shared link opens the text, and edits to it outlast a reload", async (app) => {
  await app.write(mine);
  await app.click("Share");
  await app.see(".toast", "Copied a link");
  const link = new URL(await app.page.evaluate(() => navigator.clipboard.readText()));
  await app.write("regex Later = b\n");
  await app.reload();

  const reader = await app.anotherTab(link.hash);
  await reader.hasText(mine);
  await reader.see("#title", "regex Mine");
  await reader.see(".toast", "Your earlier text");
  await reader.write(`${mine}# more`);
  await reader.reload();
  await reader.hasText(`${mine}# more`);
});

test("a stranger's text stays text", async (app) => {
  const [markup, markdown] = ["<img src=x onerror=document.title=1>", "![a](x.png)[b](y.html)"];
  const text = `# </div><script>document.title=1</script>\nnfa M\n  start: "${markup}"\n  final: "${markdown}"\n  "${markup}" a -> "${markup}", "${markdown}"\n`;
  await app.visit(fragmentOf(text));
  await app.hasText(text);
  await app.see("#viewport text", markup);
  await app.page.locator("#s0").click();
  await app.press("F1");
  await app.see(".cm-tooltip-hover", markup);
  assert.equal(await app.page.locator(".cm-tooltip-hover :is(img, a)").count(), 0);
  await app.click("Steps");
  await app.pick(/^Determinize/);
  await app.see("article td", markup);
  assert.equal(await app.page.locator("article :is(a, script, img:not([src^='data:']))").count(), 0);
  assert.equal(await app.page.title(), "shared.fa · Kleene");
});

test("a broken or oversized link gets a message, and the text stays", async (app) => {
  await app.write(mine);
  const links: [string, string][] = [
    [fragmentOf(mine).slice(0, -6), "damaged"],
    [fragmentOf("a".repeat(20_000_000)), "larger than 256 kB"],
    ["#fa=%%%", "damaged"],
    [fragmentOf(randomBytes(40_000)), "more than 32,000 characters"],
    [fragmentOf(Buffer.from([0xff, 0xfe])), "damaged"],
    ["#section", "holds no text"],
  ];
  for (const [fragment, message] of links) {
    await app.visit(fragment);
    await app.see(".toast.failure", message);
    await app.hasText(mine);
  }
  await app.write(`# ${randomBytes(40_000).toString("hex")}`);
  await app.click("Share");
  await app.see(".toast.failure", "too long for a link");
});

test("takes a dropped JFLAP file, and asks about its commas", async (app) => {
  await app.write(mine);
  await app.drop("commas.jff", fixture("commas.jff"));
  await app.pick("A list of symbols");
  await app.hasText(/here 0 -> there\n {2}here 1 -> there/);
  await app.see("#name", "commas.fa");
  await app.see("#viewport .state", "there");
  await app.click("Back to it");
  await app.hasText(mine);
});

test("opens a file from Windows", async (app) => {
  const buffer = Buffer.from(`\ufeff${mine.replaceAll("\n", "\r\n")}`, "utf16le");
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.click("Open")]);
  await chooser.setFiles({ name: "week 3.fa", mimeType: "text/plain", buffer });
  await app.hasText(mine);
  await app.see("#name", "week 3.fa");
});

test("says why a file is not opened", async (app) => {
  const before = await app.text();
  await app.drop("lsystem.jff", fixture("lsystem.jff"));
  await app.see(".toast.failure", /L-system/);
  await app.drop("notes.pdf", "%PDF");
  await app.see(".toast.failure", "reads .fa, .regex, .jff and .json");
  await app.drop("huge.fa", Buffer.alloc(4_000_001));
  await app.see(".toast.failure", "larger than 4 MB");
  assert.equal(await app.text(), before);
});

test("says so when the server does not load", async (app) => {
  for (const file of ["kleene.wasm", "kleene-server.js"]) {
    await app.page.context().route(`**/${file}`, (route) => route.fulfill({ status: 404 }));
    await app.page.reload();
    await app.see("#problems", new RegExp(`Kleene could not start.*${file} did not load`));
  }
  await app.write(mine);
  assert.equal((await app.saved(() => app.click("Save"))).content.toString(), mine);
});
