// The playground as a user meets it.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { after, before, it } from "node:test";
import { deflateSync } from "node:zlib";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { eventually, launchBrowser, patience, screenshot } from "../browser";
import { serveSite, type Site } from "./site";

export function fragmentOf(text: string | Buffer): string {
  return `#fa=${deflateSync(text).toString("base64url")}`;
}

export class Playground {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  async visit(fragment = ""): Promise<this> {
    await this.page.goto(this.url + fragment);
    await this.checked();
    return this;
  }

  async checked(): Promise<void> {
    await this.page.locator("#problems :is(button, p:text-is('No problems'))").first().waitFor();
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.checked();
  }

  async anotherTab(fragment = ""): Promise<Playground> {
    return new Playground(await this.page.context().newPage(), this.url).visit(fragment);
  }

  get editor(): Locator {
    return this.page.locator(".cm-content");
  }

  /** Waits for an element that has the text. */
  async see(selector: string, hasText?: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText }).first().waitFor();
  }

  async text(): Promise<string> {
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }

  async hasText(expected: string | RegExp): Promise<void> {
    await eventually(async () => {
      const text = await this.text();
      return typeof expected === "string" ? assert.equal(text, expected) : assert.match(text, expected);
    });
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Pastes over all that is there. */
  async write(text: string): Promise<void> {
    await this.editor.focus();
    await this.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async click(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async pick(label: string | RegExp): Promise<void> {
    await this.page.locator("dialog .choices button", { hasText: label }).first().click();
  }

  async drop(name: string, content: Buffer | string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ({ name, base64 }) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
        return transfer;
      },
      { name, base64: Buffer.from(content).toString("base64") },
    );
    await this.editor.dispatchEvent("drop", { dataTransfer });
  }

  async saved(action: () => Promise<void>): Promise<{ name: string; content: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), content: fs.readFileSync(await download.path()) };
  }
}

/** Chromium itself tries to style what is typed over coloured text, and the policy rightly stops it. */
function isBreach(logged: string): boolean {
  return logged.includes("Content Security Policy") && !logged.includes("inline style");
}

type Test = (name: string, body: (playground: Playground) => Promise<void>, options?: BrowserContextOptions) => void;

/** Each test is a first visit. It also fails if the page throws, breaks its policy, or asks for anything but its own files. */
export function playgroundTests(): Test {
  let browser: Browser;
  let site: Site;
  before(async () => {
    site = await serveSite();
    browser = await launchBrowser();
  });
  after(async () => {
    site.stop();
    await browser.close();
  });
  return (name, body, options) => {
    it(name, async () => {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, permissions, ...options });
      context.setDefaultTimeout(patience);
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("console", (message) => isBreach(message.text()) && faults.push(message.text()));
      context.on("request", (request) => request.url().replace(/^blob:/, "").startsWith(new URL(site.url).origin) || faults.push(request.url()));
      const page = await context.newPage();
      try {
        await body(await new Playground(page, site.url).visit());
        assert.deepEqual([...faults, ...site.log.splice(0).filter(({ isFound }) => !isFound)], []);
      } finally {
        await screenshot(page, `playground ${name}`);
        await context.close();
      }
    });
  };
}
