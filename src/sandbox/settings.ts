import { z } from "zod";

export const Runtime = z.enum(["node", "python", "cpp"]);
export type Runtime = z.infer<typeof Runtime>;

export const Solver = z.enum(["highs", "cp-sat", "scip", "gurobi"]);
export type Solver = z.infer<typeof Solver>;

export const SandboxSettings = z.object({
  runtime: Runtime.default("node").describe("the language of the programs"),
  solver: Solver.default("highs").describe("the solver that programs call; node has only highs, and cpp has none"),
  sandbox: z
    .enum(["auto", "bubblewrap", "namespaces", "none"])
    .default("auto")
    .describe("how programs are isolated; with none they can do whatever you can"),
  maxMemory: z.int().min(256).default(4096).describe("megabytes of memory for one program"),
  maxProcesses: z.int().min(32).default(128).describe("processes and threads for one program"),
  maxDisk: z.int().min(1).default(256).describe("megabytes that one program may write to its scratch folder"),
  maxOutput: z.int().min(1).default(64).describe("megabytes that one program may print, reports included"),
  python: z.string().min(1).optional().describe("your own Python interpreter, in place of the pinned environment"),
  gurobiLicence: z
    .string()
    .min(1)
    .optional()
    .describe("a Gurobi licence file, which programs can read; without it, gurobipy's size-limited licence"),
  gurobiLicenceServer: z
    .boolean()
    .default(false)
    .describe("give programs the network, all of it, so that Gurobi can reach its licence server"),
});
export type SandboxSettings = z.infer<typeof SandboxSettings>;
