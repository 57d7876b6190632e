export { describeRuntime } from "./describe.ts";
export { diagnoseSandbox } from "./diagnose.ts";
export { type Exported, exportProgram } from "./export.ts";
export { type Job, type KitModule, type Outcome, SandboxError } from "./job.ts";
export { graceOf } from "./limits.ts";
export { extensionOf, runtimeOfFile } from "./runtimes/choose.ts";
export { openSandbox, type Sandbox, type SandboxOptions } from "./sandbox.ts";
export { runScript } from "./script.ts";
export { Runtime, SandboxSettings, Solver } from "./settings.ts";
