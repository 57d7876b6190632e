import { Cells } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { checkDurations, MAX_WORK, readCounts } from "./limits.ts";

/** Operations are numbered from 0 in the order of the table: job by job, and within a job step by step. */
export interface Shop {
  jobs: number;
  machines: number;
  operations: number;
  job: Int32Array;
  machine: Int32Array;
  duration: Int32Array;
  /** Job j has the operations `firstOfJob[j]` to `firstOfJob[j + 1] - 1`. */
  firstOfJob: Int32Array;
  /** The operations of each machine, by number. */
  onMachine: number[][];
}

export function readShop(instance: Instance): Shop {
  const { jobs, machines } = readCounts(instance);
  const table = new Cells(instance, "operations");
  const operations = table.count;
  const job = table.integers("job", 0, jobs - 1);
  const step = table.numbers("step");
  const machine = table.integers("machine", 0, machines - 1);
  const duration = table.integers("duration", 0, MAX_WORK);

  const firstOfJob = new Int32Array(jobs + 1).fill(operations);
  const onMachine = Array.from({ length: machines }, (): number[] => []);
  let begun = 0;
  for (let operation = 0; operation < operations; operation++) {
    if (job[operation] === begun) firstOfJob[begun++] = operation;
    if (job[operation] !== begun - 1 || step[operation] !== operation - firstOfJob[begun - 1]) {
      table.fail(operation, "is out of order, as jobs and their steps each count up from 0");
    }
    onMachine[machine[operation]].push(operation);
  }
  if (begun < jobs) throw new Error(`job ${begun} has no operations`);
  checkDurations(duration);
  return { jobs, machines, operations, job, machine, duration, firstOfJob, onMachine };
}

export function makespanOf({ operations, duration }: Shop, start: Int32Array): number {
  let makespan = 0;
  for (let operation = 0; operation < operations; operation++) {
    makespan = Math.max(makespan, start[operation] + duration[operation]);
  }
  return makespan;
}

/**
 * All operations in an order that agrees with every job and with every machine of a schedule. Sorting by midpoints
 * puts an operation of no duration on the right side of its neighbours, and bears a solver's rounding errors.
 */
export function orderOf({ operations, job, duration }: Shop, start: ArrayLike<number>): Int32Array {
  // Each key holds twice the midpoint and then the operation, since sorting plain numbers is several times quicker.
  const keys = new Float64Array(operations);
  let middle = 0;
  for (let operation = 0; operation < operations; operation++) {
    const least = operation > 0 && job[operation - 1] === job[operation] ? middle : 0;
    middle = Math.max(least, Math.round(2 * start[operation]) + duration[operation]);
    keys[operation] = middle * operations + operation;
  }
  return new Int32Array(keys.sort().map((key) => key % operations));
}

/** Starts each operation as early as its job and machine allow, in an order that agrees with every job. */
export function earliestStarts(shop: Shop, order: Int32Array): Int32Array {
  const { job, machine, duration } = shop;
  const start = new Int32Array(shop.operations);
  const jobFree = new Int32Array(shop.jobs);
  const machineFree = new Int32Array(shop.machines);
  for (const operation of order) {
    start[operation] = Math.max(jobFree[job[operation]], machineFree[machine[operation]]);
    jobFree[job[operation]] = machineFree[machine[operation]] = start[operation] + duration[operation];
  }
  return start;
}
