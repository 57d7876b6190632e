/** What an instance of a job shop or a flow shop may hold. */
import type { Instance, Table } from "../../../src/kit/index.ts";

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

export function readCounts({ parameters }: Instance): { jobs: number; machines: number } {
  const count = (name: string, max: number): number => {
    const value = parameters[name];
    if (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= max) return value;
    throw new Error(`the parameter "${name}" must be a whole number from 1 to ${max.toLocaleString("en")}`);
  };
  return { jobs: count("jobs", MAX_JOBS), machines: count("machines", MAX_MACHINES) };
}

/** A column of whole numbers from 0 to `max`. */
export function wholeColumn(table: Table, column: string, max: number): Int32Array {
  const values = table.numbers(column);
  const row = values.findIndex((value) => !Number.isInteger(value) || value < 0 || value > max);
  if (row < 0) return Int32Array.from(values);
  throw new Error(
    `row ${row + 1} has ${values[row]} in column "${column}", which takes whole numbers from 0 to ${max.toLocaleString("en")}`,
  );
}

/** Throws unless these are the durations of a shop within the limits. */
export function checkDurations(durations: Int32Array): void {
  const flaw = sizeFlaw(durations.length) ?? workFlaw(durations.reduce((work, duration) => work + duration, 0));
  if (flaw) throw new Error(flaw);
}
