import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import { eventually, hasWasm, isWebHost, Workbench } from "./workbench";

describe("with a server path that leads nowhere", { skip: isWebHost && "a browser runs no program" }, () => {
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

describe("with no program that can run", { skip: !hasWasm && "the extension has no WebAssembly" }, () => {
  // A browser runs no program whatever the setting says. The bundled one begins as a program for macOS does.
  const settings = isWebHost ? { "kleene.server.path": "bin/missing" } : {};
  const code = new Workbench({ settings, bundled: Buffer.from("cffaedfe0c00000100000000", "hex") });
  before(() => code.start());
  after(() => code.stop());

  code.test("runs WebAssembly", async () => {
    await code.open("ends01.fa");
    await code.error.waitFor();
    await code.command("Output: Show Output Channels");
    await code.pick("Kleene");
    await code.page.getByText(isWebHost ? /kleene\.wasm\sin\sthe\sbrowser/ : /kleene-lsp\.js/).first().waitFor();
  });
});

describe("in a virtual workspace", () => {
  const code = new Workbench();
  before(() => code.start());
  after(() => code.stop());

  code.test("checks and draws a file that is on no disk", async () => {
    await code.page.goto(new URL("?folder=tmp:/", code.page.url()).href);
    await code.page.locator(".explorer-folders-view").dblclick({ position: { x: 100, y: 300 } });
    await code.page.locator(".explorer-folders-view input").fill("virtual.fa");
    await code.page.keyboard.press("Enter");
    await code.page.locator('.monaco-editor.focused[data-uri="tmp:/virtual.fa"]').waitFor();
    await code.page.keyboard.insertText("regex R = ab*; check R accepts b");
    await code.error.waitFor();
    await code.command("Kleene: Open Diagram to the Side");
    await code.webview.getByText("regex R").first().waitFor();
  });
});
