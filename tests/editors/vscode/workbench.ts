// Real VS Code in a real browser, with the packed extension. `cargo xtask test vscode` says where the three are.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { it } from "node:test";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";
import { eventually, fixtures, given, launchBrowser, patience, screenshot } from "../browser";

export { eventually };

/** Whether the extension has the WebAssembly server. */
export const hasWasm = process.env.KLEENE_TEST_HOST !== undefined;

/** Whether the extension runs in the browser's own extension host, where it has no Node and no files but VS Code's. */
export const isWebHost = process.env.KLEENE_TEST_HOST === "web";

const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.editor.enablePreview": false,
  "security.workspace.trust.startupPrompt": "never",
  // A tooltip under the resting mouse would catch the next click.
  "workbench.hover.delay": 3_600_000,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "remote.extensionKind": isWebHost ? { "kleene.kleene": ["web"] } : {},
};

export interface Options {
  /** Leaves the folder untrusted. */
  restricted?: boolean;
  settings?: Record<string, unknown>;
  /** Files to put beside the fixtures. */
  files?: Record<string, string>;
  /** What the extension is to have as its native program. */
  bundled?: Buffer;
  scale?: number;
}

export class Workbench {
  private readonly home = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "kleene-")));
  readonly folder = path.join(this.home, "homework");
  page!: Page;
  private server: ChildProcess | undefined;
  private hasFailed = false;
  private browser: Browser | undefined;

  constructor(private readonly options: Options = {}) {}

  async start(): Promise<void> {
    fs.cpSync(fixtures, this.folder, { recursive: true });
    for (const [name, text] of Object.entries(this.options.files ?? {})) {
      write(path.join(this.folder, name), text);
    }
    write(path.join(this.home, "data/User/settings.json"), JSON.stringify(quietSettings));
    write(path.join(this.home, "data/Machine/settings.json"), JSON.stringify({ "telemetry.telemetryLevel": "off", ...this.options.settings }));
    const url = await this.startServer();
    this.browser = await launchBrowser();
    this.page = await this.browser.newPage({
      viewport: { width: 1366, height: 768 },
      deviceScaleFactor: this.options.scale ?? 1,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    this.page.setDefaultTimeout(patience);
    await this.page.goto(`${url}?folder=${encodeURIComponent(this.folder)}`);
    await this.explorerEntry("ends01.fa").waitFor();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.kill()) {
      await once(this.server, "exit");
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  private async startServer(): Promise<string> {
    const program = given("KLEENE_TEST_CODE_SERVER");
    const folders = ["--user-data-dir", path.join(this.home, "data"), "--extensions-dir", path.join(this.home, "ext")];
    const env = { PATH: process.env.PATH, HOME: this.home, EXTENSIONS_GALLERY: "{}" };
    execFileSync(program, [...folders, "--install-extension", given("KLEENE_TEST_VSIX")], { env });
    if (this.options.bundled) {
      const installed = fs.readdirSync(path.join(this.home, "ext")).find((name) => name.startsWith("kleene.")) ?? "";
      const file = path.join(this.home, "ext", installed, "bin/kleene");
      write(file, this.options.bundled);
      fs.chmodSync(file, 0o755);
    }
    const flags = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy";
    const trust = this.options.restricted ? [] : ["--disable-workspace-trust"];
    this.server = spawn(program, [...folders, ...flags.split(" "), ...trust], { env });
    let log = "";
    for (const stream of [this.server.stdout, this.server.stderr]) {
      stream?.on("data", (chunk: Buffer) => (log += chunk.toString()));
    }
    return eventually(() => {
      const url = /listening on (http:\S+)\n/.exec(log)?.[1];
      if (!url) {
        throw new Error(`code-server has not started:\n${log}`);
      }
      return url;
    });
  }

  /** A test that goes on where the one before ended, and leaves a screenshot in .cache/screenshots. */
  test(name: string, body: () => Promise<void>, skip: string | false = false): void {
    it(name, { skip }, async (context) => {
      if (this.hasFailed) {
        return context.skip("an earlier test failed");
      }
      try {
        await body();
      } catch (error) {
        this.hasFailed = true;
        throw error;
      } finally {
        await this.screenshot(name);
      }
    });
  }

  screenshot(name: string): Promise<void> {
    return screenshot(this.page, name);
  }

  explorerEntry(name: string): Locator {
    return this.page.locator(".explorer-folders-view").getByText(name, { exact: true });
  }

  async open(name: string): Promise<void> {
    await this.explorerEntry(name).dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  /** The text editor in the first group. */
  get editor(): Locator {
    return this.page.locator(".editor-group-container").first().locator(".editor-instance > .monaco-editor");
  }

  /** The editor's first red squiggle. */
  get error(): Locator {
    return this.editor.locator(".squiggly-error").first();
  }

  /** The page of the webview that is on show. */
  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame");
  }

  /** The lines that the editor shows, which it keeps in no particular order. */
  async text(): Promise<string> {
    const lines = await this.editor
      .locator(".view-line")
      .evaluateAll((lines) => lines.map((line) => ({ top: line.getBoundingClientRect().top, text: line.textContent })));
    return lines
      .sort((a, b) => a.top - b.top)
      .map(({ text }) => text.replaceAll("\u00a0", " "))
      .join("\n");
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text }).first();
  }

  status(text: string | RegExp): Locator {
    return this.page.locator(".statusbar-item", { hasText: text }).first();
  }

  private get quickInput(): Locator {
    return this.page.locator(".quick-input-widget input[type=text]");
  }

  /** The palette lists what was there when it opened, and closes at any moment if something else takes the focus. */
  private async pickInPalette(text: string, label: string): Promise<void> {
    const briefly = { timeout: 10_000 };
    await eventually(async () => {
      try {
        await this.page.locator(".command-center-center").click(briefly);
        await this.quickInput.fill(text, briefly);
        await this.choice(label).click(briefly);
      } catch (error) {
        await this.page.keyboard.press("Escape");
        throw error;
      }
    });
  }

  async command(title: string): Promise<void> {
    await this.pickInPalette(`>${title}`, title);
  }

  /** Chooses from the quick pick that is open. */
  async pick(label: string | RegExp): Promise<void> {
    await this.choice(label).click();
  }

  private choice(label: string | RegExp): Locator {
    return this.page.locator(".quick-input-list .label-name", { hasText: label }).first();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.editor.click({ position: { x: 200, y: 500 } });
    await this.pickInPalette(`:${line}:${column}`, `Go to line ${line} and character ${column}`);
    await this.status(`Ln ${line}, Col ${column}`).waitFor();
  }

  /** Accepts the name that the save dialog suggests, and gives what was saved. */
  async acceptSave(name: string): Promise<Buffer> {
    const file = path.join(this.folder, name);
    await eventually(async () => {
      if ((await this.quickInput.inputValue()) !== file) {
        throw new Error(`The save dialog does not suggest ${name}.`);
      }
    });
    await this.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await this.notification(`Saved ${name}`).waitFor();
    await this.command("Notifications: Clear All Notifications");
    return fs.readFileSync(file);
  }

  /** Presses keys until they have their effect, since the server may not have been ready for them. */
  async pressUntil(keys: string, effect: Locator): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      for (const key of keys.split(" ")) {
        await this.page.keyboard.press(key);
      }
      await effect.waitFor({ timeout: 5000 });
    });
  }

  /** Clicks an entry of a menu, which ignores the mouse until it has moved. */
  async clickInMenu(entry: Locator): Promise<void> {
    await entry.hover({ force: true, position: { x: 30, y: 5 } });
    await entry.hover();
    await this.page.keyboard.press("Enter");
  }
}

function write(file: string, text: string | Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}
