import { sum } from "../../../src/kit/sum.ts";
import type { Shop } from "./shop.ts";

/** Taillard's bound: a machine's work, with the least that any job needs before and after it; or the longest job. */
export function oneMachineBound({ jobs, machines, duration }: Shop): number {
  const work = new Float64Array(machines);
  const before = new Float64Array(machines).fill(Infinity);
  const after = before.slice();
  let longestJob = 0;
  for (let job = 0; job < jobs; job++) {
    const row = duration.subarray(job * machines, (job + 1) * machines);
    const total = sum(row);
    longestJob = Math.max(longestJob, total);
    for (let machine = 0, done = 0; machine < machines; done += row[machine++]) {
      work[machine] += row[machine];
      before[machine] = Math.min(before[machine], done);
      after[machine] = Math.min(after[machine], total - done - row[machine]);
    }
  }
  return Math.max(longestJob, ...work.map((time, machine) => before[machine] + time + after[machine]));
}
