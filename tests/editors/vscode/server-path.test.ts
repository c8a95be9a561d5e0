import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import { eventually, Workbench } from "./workbench";

describe("with a server path that leads nowhere", () => {
  const code = new Workbench({ settings: { "kleene.server.path": "bin/missing" } });
  before(() => code.start());
  after(() => code.stop());

  code.test("names the path and the cause", async () => {
    await code.open("ends01.fa");
    await code.notification(`${code.folder}/bin/missing: there is no such program`).waitFor();
  });

  const colourOf = (text: string): Promise<string> =>
    code.editor
      .getByText(text, { exact: true })
      .first()
      .evaluate((token) => getComputedStyle(token).color, null, { timeout: 1000 });

  code.test("still highlights", async () => {
    await eventually(async () => {
      const colours = await Promise.all(["# Binary words that end in 01", "dfa", "Ends01", "alphabet"].map(colourOf));
      assert.equal(new Set(colours).size, 4);
    });
  });

  code.test("highlights the words of machines with outputs", async () => {
    const [keyword, key] = await Promise.all(["dfa", "alphabet"].map(colourOf));
    await code.open("outputs.fa");
    await eventually(async () => {
      const colours = await Promise.all(["mealy", "moore", "check", "maps", "output"].map(colourOf));
      assert.deepEqual(colours, [keyword, keyword, keyword, keyword, key]);
    });
  });

  code.test("starts the bundled server once the setting is cleared", async () => {
    await code.page.getByRole("button", { name: "Set Server Path" }).click();
    await code.page.locator(".settings-tabs-widget").getByText("Remote").click();
    await code.page.getByRole("textbox", { name: "kleene.server.path", exact: true }).fill("");
    await code.open("ends01.fa");
    await code.error.waitFor();
  });
});
