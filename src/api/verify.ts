import { loadTask } from "../problems/registry.ts";
import { readSolutionFile, resolveInstance } from "../problems/resolve.ts";
import type { Listener } from "./solve.ts";

export interface Verified {
  feasible: boolean;
  objective: number | null;
  violations: string[];
}

export async function verify(
  taskName: string,
  instanceName: string | undefined,
  solutionFile: string,
  { onNotice }: Listener,
): Promise<Verified> {
  const task = await loadTask(taskName);
  const instance = await resolveInstance(task, instanceName, onNotice);
  const check = await instance.verify(await readSolutionFile(task, solutionFile));
  return check.feasible
    ? { feasible: true, objective: check.objective, violations: [] }
    : { feasible: false, objective: null, violations: check.violations };
}
