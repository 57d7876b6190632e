import { existsSync } from "node:fs";
import path from "node:path";
import type { TestContext } from "vitest";

export const sharedRoot = process.env.HEUREVO_SHARED ?? path.resolve(import.meta.dirname, "../../../shared");

/** A path in the public data that is kept beside the checkout. Without it the test skips, or fails under CI. */
export function sharedPath(context: Pick<TestContext, "skip">, ...parts: string[]) {
  const file = path.join(sharedRoot, ...parts);
  if (existsSync(file)) return file;
  const reason = `${file} is absent; set HEUREVO_SHARED to the folder of public data`;
  if (process.env.CI === "true") throw new Error(reason);
  return context.skip(reason);
}
