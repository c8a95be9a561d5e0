import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import { eventually, Workbench } from "./workbench";

describe("machines with outputs", () => {
  const code = new Workbench();
  const shows = (selector: string, ...texts: string[]): Promise<void> =>
    eventually(async () => assert.deepEqual(await code.webview.locator(selector).allTextContents(), texts));
  const press = (key: string): Promise<void> => code.webview.locator("#word").press(key);
  before(() => code.start());
  after(() => code.stop());

  code.test("a Mealy machine writes at each step", async () => {
    await code.open("outputs.fa");
    await code.page.getByRole("button", { name: "Open Diagram to the Side" }).click();
    await shows("#title", "mealy Edges");
    await shows("#e0-1 text", "1/1");
    await shows(".trap.state");
    await code.webview.locator("#word").fill("0110");
    await shows(".active text", "lo");
    await shows("#output:visible span", "ε");
    await press("Enter");
    await press("Enter");
    await shows(".active text", "hi");
    await shows("#output span", "0", "1");
    await shows("#output .new", "1");
  });

  code.test("a Moore machine writes before the first step, and keeps its output when stuck", async () => {
    await code.goTo(9, 3);
    await shows(".state text", "even/n", "odd/y");
    await code.webview.locator("#word").fill("10");
    await shows("#output span", "n");
    await press("Enter");
    await press("Enter");
    await shows("#verdict", "✗ Rejected");
    await shows("#output span", "n", "y");
  });
});
