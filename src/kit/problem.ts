import type { Instance } from "./instance.ts";

/** What `runPlan` needs to know of a task. Each task's kit exports one as `problem`. */
export interface Problem<Data, Solution> {
  sense: "min" | "max";
  read(instance: Instance): Data;
  /** Throws if the solution is not feasible, so that a faulty step fails where it stands. */
  objective(data: Data, solution: Solution): number;
  copy(solution: Solution): Solution;
  /** The solution in the task's JSON shape. */
  format(solution: Solution, data: Data): unknown;
}
