import { existsSync } from "node:fs";
import type { TestContext } from "vitest";
import { UsageError } from "../../src/errors.ts";
import { openSandbox, SandboxSettings } from "../../src/sandbox/index.ts";
import { basePython, environmentFolder } from "../../src/sandbox/runtimes/python-environment.ts";

type Context = Pick<TestContext, "skip" | "onTestFinished">;

/** Skips the test for lack of something on this machine, or fails it under CI. */
export function lacking(context: Context, reason: string): never {
  if (process.env.CI === "true") throw new Error(reason);
  return context.skip(reason);
}

/** What `attempt` gives, unless it says that this machine is not set up for it. */
export async function needing<T>(context: Context, attempt: Promise<T>): Promise<T> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof UsageError) lacking(context, error.message);
    throw error;
  }
}

/** A sandbox that closes when the test ends. It takes whatever isolation there is, unless told which. */
export async function open(context: Context, changes: Partial<SandboxSettings> = {}, onProgress = (_: string) => {}) {
  const settings = SandboxSettings.parse(changes);
  // A fresh clone's tests should not download 2 GB unasked.
  if (settings.runtime === "python" && settings.python === undefined && process.env.CI !== "true") {
    const folder = environmentFolder(await needing(context, basePython()), settings.solver);
    if (!existsSync(folder)) context.skip(`the environment for ${settings.solver} is not built; CI=true builds it`);
  }
  const sandbox = await needing(context, openSandbox(settings, { trusted: true, onProgress }));
  context.onTestFinished(() => sandbox.close());
  return sandbox;
}
