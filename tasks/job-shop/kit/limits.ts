/** What an instance of a job shop or a flow shop may hold. */

import { parameter, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { sum } from "../../../src/kit/sum.ts";

export const MAX_JOBS = 5000;
export const MAX_MACHINES = 1000;
const MAX_OPERATIONS = 100_000;
/** The sum of two paths through a schedule then fits 32 bits. */
export const MAX_WORK = 1e9;

/** Why a shop of this many operations is refused, if it is. */
export function sizeFlaw(operations: number): string | undefined {
  if (operations <= MAX_OPERATIONS) return undefined;
  const [count, limit] = [operations, MAX_OPERATIONS].map((value) => value.toLocaleString("en"));
  return `the shop has ${count} operations, above the limit of ${limit}`;
}

/** Why a shop whose durations add up to `work` is refused, if it is. */
export function workFlaw(work: number): string | undefined {
  if (work === 0) return "every duration is 0";
  return work > MAX_WORK ? `the durations add up to more than ${MAX_WORK.toLocaleString("en")}` : undefined;
}

export function readCounts(instance: Instance): { jobs: number; machines: number } {
  return {
    jobs: parameter(instance, "jobs", whole(1, MAX_JOBS)),
    machines: parameter(instance, "machines", whole(1, MAX_MACHINES)),
  };
}

/** Throws unless these are the durations of a shop within the limits. */
export function checkDurations(durations: Int32Array): void {
  const flaw = sizeFlaw(durations.length) ?? workFlaw(sum(durations));
  if (flaw) throw new Error(flaw);
}
