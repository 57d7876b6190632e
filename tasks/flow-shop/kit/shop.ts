import { Cells } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { checkDurations, MAX_WORK, readCounts } from "../../job-shop/kit/limits.ts";

export interface Shop {
  jobs: number;
  machines: number;
  /** That of job j on machine k is at `j * machines + k`. */
  duration: Int32Array;
  /** The same with the machines in reverse, for scheduling from the end. */
  mirrored: Int32Array;
}

export function readShop(instance: Instance): Shop {
  const { jobs, machines } = readCounts(instance);
  const table = new Cells(instance, "durations").countedBy("jobs").numbered("job");
  if (table.columns.length !== machines + 1) {
    throw new Error(
      `the table "durations" has ${table.columns.length} columns instead of "job" and one for each of ${machines} machines`,
    );
  }

  const duration = new Int32Array(jobs * machines);
  for (let machine = 0; machine < machines; machine++) {
    const column = table.integers(`machine_${machine}`, 0, MAX_WORK);
    for (let job = 0; job < jobs; job++) duration[job * machines + machine] = column[job];
  }
  checkDurations(duration);
  const mirrored = duration.slice();
  for (let job = 0; job < jobs; job++) mirrored.subarray(job * machines, (job + 1) * machines).reverse();
  return { jobs, machines, duration, mirrored };
}

/** When each machine has finished these jobs, which may be only some of the shop's. */
function frontOf({ machines, duration }: Shop, order: ArrayLike<number>): Int32Array {
  const front = new Int32Array(machines);
  for (let position = 0; position < order.length; position++) {
    const row = order[position] * machines;
    let end = 0;
    for (let machine = 0; machine < machines; machine++) {
      end = Math.max(end, front[machine]) + duration[row + machine];
      front[machine] = end;
    }
  }
  return front;
}

export function makespanOf(shop: Shop, order: ArrayLike<number>): number {
  return frontOf(shop, order)[shop.machines - 1];
}

/** The positions `from` to `to - 1` of an order, set free between the jobs before and after them. */
export interface Window {
  order: Int32Array;
  from: number;
  to: number;
}

/** When each machine is free for a window, and how long the schedule lasts from when each has finished it. */
export function bordersOf(shop: Shop, { order, from, to }: Window): { front: Int32Array; back: Int32Array } {
  return {
    front: frontOf(shop, order.subarray(0, from)),
    back: frontOf({ ...shop, duration: shop.mirrored }, order.slice(to).reverse()).reverse(),
  };
}
