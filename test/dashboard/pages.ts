import type { Browser, Locator } from "playwright-core";
import { afterAll, expect, type TestContext } from "vitest";
import { chromiumPath, launchChromium, NO_CHROMIUM } from "./browser.ts";

const PATIENCE_MS = 60_000;

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/**
 * A page at laptop size. `mishaps` collects what must never happen: errors, breaches of the policy, dialogs, and
 * requests to anywhere but where the page came from. Without chromium the test skips, or fails under CI.
 */
export async function newPage({ skip, onTestFinished }: TestContext) {
  if (!chromiumPath && process.env.CI !== "true") skip(NO_CHROMIUM);
  browser ??= launchChromium();
  const page = await (await browser).newPage({ viewport: { width: 1280, height: 800 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(PATIENCE_MS);

  const mishaps: string[] = [];
  let origin: string | undefined;
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("dialog", (dialog) => mishaps.push(`dialog: ${dialog.message()}`));
  page.on("console", (message) => message.text().includes("Content Security Policy") && mishaps.push(message.text()));
  page.on("request", (request) => {
    origin ??= new URL(request.url()).origin;
    if (new URL(request.url()).origin !== origin) mishaps.push(`request: ${request.url()}`);
  });
  return { page, mishaps };
}

/** Waits for an element's text, as in `await textOf(…).toContain(…)`. */
export function textOf(locator: Locator) {
  return expect.poll(async () => (await locator.allTextContents()).join("\n"), { timeout: PATIENCE_MS });
}

export function countOf(locator: Locator) {
  return expect.poll(() => locator.count(), { timeout: PATIENCE_MS });
}
