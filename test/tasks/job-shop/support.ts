import fc from "fast-check";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { type JobShopData, problem } from "../../../tasks/job-shop/kit/index.ts";
import { jobShopInstance } from "../../../tasks/job-shop/tables.ts";
import tasks from "../../../tasks/job-shop/task.ts";

export const [jobShop] = tasks;

/** Each job is a list of machine, duration, machine, duration and so on. */
export function shopOf(machines: number, ...jobs: number[][]): InstanceFiles {
  const routes = jobs.map((job) =>
    job.flatMap((machine, index) => (index % 2 === 0 ? [{ machine, duration: job[index + 1] }] : [])),
  );
  return jobShopInstance(machines, routes);
}

export function dataOf(files: InstanceFiles): JobShopData {
  return problem.read(openInstance(files));
}

/** Shops with uneven jobs, returns to a machine, and many durations of 0. */
export function awkwardShops(jobs: number, steps: number): fc.Arbitrary<InstanceFiles> {
  const operation = fc.tuple(fc.nat(2), fc.constantFrom(0, 0, 1, 2, 5, 9));
  const job = fc.array(operation, { minLength: 1, maxLength: steps }).map((pairs) => pairs.flat());
  return fc.array(job, { minLength: 1, maxLength: jobs - 1 }).map((others) => shopOf(3, [0, 3, 1, 2], ...others));
}

/** Tries every way to interleave the jobs. */
export function bruteForce(files: InstanceFiles): number {
  const rows = openInstance(files)
    .table("operations")
    .rows.map((row) => row.map(Number));
  const search = (left: number[][], free: Record<string, number>): number => {
    if (left.length === 0) return Math.max(...Object.values(free));
    const ready = left.filter(([job], index) => left[index - 1]?.[0] !== job);
    const makespans = ready.map((row) => {
      const [job, machine] = [`job ${row[0]}`, `machine ${row[2]}`];
      const end = Math.max(free[job] ?? 0, free[machine] ?? 0) + row[3];
      return search(
        left.filter((other) => other !== row),
        { ...free, [job]: end, [machine]: end },
      );
    });
    return Math.min(...makespans);
  };
  return search(rows, {});
}
