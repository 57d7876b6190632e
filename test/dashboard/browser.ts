import { type Browser, chromium } from "playwright-core";
import which from "which";

export const chromiumPath = ["chromium", "chromium-browser", "google-chrome"]
  .map((name) => which.sync(name, { nothrow: true }))
  .find((found) => found !== null);

export const NO_CHROMIUM = "there is no chromium on PATH; install it, as with apt-get install chromium";

/** A browser that makes no connections of its own. */
export function launchChromium(): Promise<Browser> {
  if (!chromiumPath) throw new Error(`The dashboard cannot be opened, as ${NO_CHROMIUM}.`);
  const args = ["gpu", "quic", "background-networking", "component-update", "sync"].map((part) => `--disable-${part}`);
  return chromium.launch({ executablePath: chromiumPath, args });
}
