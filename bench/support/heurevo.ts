import { existsSync } from "node:fs";
import { packagePath } from "../../src/paths.ts";
import { heurevo } from "../../test/support/cli.ts";
import { defer } from "./scope.ts";
import { MODEL_NAME, type ScriptedModel } from "./scripted-model.ts";
import { BUDGET_SECONDS, task } from "./workload.ts";

if (!existsSync(packagePath("dist"))) throw new Error("The benchmarks run the built command: npm run build first.");

/** Starts the real command, and interrupts it as a user would when the scope ends. */
export function startHeurevo(args: (string | number)[]) {
  const command = heurevo(args);
  defer(() => {
    command.kill("SIGTERM");
    return command;
  });
  return command;
}

/** A search of the workload. What is not named here or in `flags` has its default, isolation and screening too. */
export function startSearch(model: ScriptedModel, out: string, flags: Record<string, string | number>) {
  const all = { model: MODEL_NAME, "base-url": model.url, runtime: "python", budget: BUDGET_SECONDS, out, ...flags };
  return startHeurevo(["run", task.name, ...Object.entries(all).flatMap(([name, value]) => [`--${name}`, value])]);
}
