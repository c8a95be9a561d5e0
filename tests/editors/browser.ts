// What all tests in real Chromium share.

import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";

/** Only a failing test waits this long. */
export const patience = 120_000;
export const fixtures = fileURLToPath(new URL("fixtures", import.meta.url));

export function given(variable: string): string {
  const value = process.env[variable];
  if (!value) {
    throw new Error(`${variable} is not set. Run these tests with: cargo xtask test`);
  }
  return value;
}

/** Repeats `attempt` until it does not throw. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(100);
    }
  }
}

/** A browser that reaches nothing but loopback. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: given("KLEENE_TEST_BROWSER"),
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

/** Writes into .cache/screenshots. */
export async function screenshot(page: Page, name: string): Promise<void> {
  const file = new URL(`../../.cache/screenshots/${name.replace(/\W+/g, "-")}.png`, import.meta.url);
  await page.screenshot({ path: fileURLToPath(file) });
}
