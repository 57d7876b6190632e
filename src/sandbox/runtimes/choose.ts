import path from "node:path";
import { UsageError } from "../../errors.ts";
import type { Runtime, SandboxSettings } from "../settings.ts";

const extensions = { node: [".ts", ".js", ".mjs"], python: [".py"], cpp: [".cpp"] } as const;

export function extensionOf(runtime: Runtime): string {
  return extensions[runtime][0];
}

export function runtimeOfFile(file: string): Runtime {
  const extension = path.extname(file).toLowerCase();
  const runtimes = Object.keys(extensions) as Runtime[];
  const runtime = runtimes.find((name) => extensions[name].some((known) => known === extension));
  if (runtime) return runtime;
  const known = Object.values(extensions).flat().join(", ");
  throw new UsageError(`Cannot tell the language of ${file}: give a program whose name ends in one of ${known}.`);
}

/** Refuses settings that contradict each other, or would have no effect. */
export function checkCombination({ runtime, solver, python, gurobiLicence, gurobiLicenceServer }: SandboxSettings) {
  if (runtime !== "python" && solver !== "highs") {
    const has = runtime === "node" ? "only highs" : "no solver";
    throw new UsageError(`The ${runtime} runtime has ${has}: use --runtime python for ${solver}, or drop --solver.`);
  }
  if (runtime !== "python" && python !== undefined) {
    throw new UsageError(`--python has no effect on the ${runtime} runtime: add --runtime python, or drop it.`);
  }
  if (solver !== "gurobi" && (gurobiLicence !== undefined || gurobiLicenceServer)) {
    throw new UsageError("A Gurobi licence has no effect without Gurobi: add --runtime python --solver gurobi.");
  }
  if (gurobiLicenceServer && gurobiLicence === undefined) {
    throw new UsageError("--gurobi-licence-server needs the file that names the server: add --gurobi-licence FILE.");
  }
}
