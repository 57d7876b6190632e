/** Holds a sandbox in a process of its own, which a test can start as another user, interrupt or kill. */
import { messageOf } from "../../src/errors.ts";
import { type Job, openSandbox, SandboxSettings } from "../../src/sandbox/index.ts";
import { job } from "./knapsack.ts";

// Like the command line, it outlives Ctrl-C in order to stop cleanly.
process.on("SIGINT", () => {});

try {
  const settings = SandboxSettings.parse(JSON.parse(process.argv[2]));
  const sandbox = await openSandbox(settings, { trusted: false, onProgress() {} });
  process.on("message", async ({ code, ...changes }: Pick<Job, "code" | "budget">) => {
    process.send?.((await sandbox.run(job(code, changes))).execution);
  });
  process.on("disconnect", () => sandbox.close());
  process.send?.("ready");
} catch (error) {
  process.send?.(messageOf(error));
}
