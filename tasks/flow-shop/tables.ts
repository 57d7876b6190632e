import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { buildInstance } from "../../src/problems/instance.ts";

/** `durations` has a row for each job, and a column for each machine. */
export function flowShopInstance(durations: number[][]): InstanceFiles {
  return buildInstance(
    { jobs: durations.length, machines: durations[0].length },
    {
      durations: {
        description:
          "One row per job, in order. Columns: `job` (0 to jobs − 1), then `machine_0`, `machine_1`, … (the job's " +
          "duration on that machine, a whole number, 0 or more).",
        columns: ["job", ...durations[0].map((_, machine) => `machine_${machine}`)],
        rows: durations.map((row, job) => [job, ...row]),
      },
    },
  );
}
