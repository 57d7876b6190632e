import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { buildInstance } from "../../src/problems/instance.ts";

/** A job's operations, in order. */
export type Route = { machine: number; duration: number }[];

export function jobShopInstance(machines: number, routes: Route[]): InstanceFiles {
  return buildInstance(
    { jobs: routes.length, machines },
    {
      operations: {
        description:
          "One row per operation, sorted by job and then by step. Columns: `job` (0 to jobs − 1), `step` (its place " +
          "in the job, from 0), `machine` (0 to machines − 1) and `duration` (a whole number, 0 or more).",
        columns: ["job", "step", "machine", "duration"],
        rows: routes.flatMap((route, job) =>
          route.map(({ machine, duration }, step) => [job, step, machine, duration]),
        ),
      },
    },
  );
}
