import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { oneMachineBound } from "./bound.ts";
import { makespanOf, orderOf, readShop, type Shop } from "./shop.ts";

export interface JobShopData extends Shop {
  /** No schedule is shorter. */
  bound: number;
}

/** The start time of each operation, with what it takes to tell the jobs apart. */
export interface Schedule {
  start: Int32Array;
  firstOfJob: Int32Array;
}

export type JobShopContext = StepContext<JobShopData, Schedule>;

export function scheduleOf({ firstOfJob }: Shop, start: Int32Array): Schedule {
  return { start, firstOfJob };
}

export const problem: Problem<JobShopData, Schedule> = {
  sense: "min",
  read(instance) {
    const shop = readShop(instance);
    return { ...shop, bound: oneMachineBound(shop) };
  },
  objective(shop, { start }) {
    const { operations, job, machine, duration } = shop;
    if (start.length !== operations) {
      throw new Error(`The offered schedule has ${start.length} operations instead of ${operations}.`);
    }
    const jobFree = new Int32Array(shop.jobs);
    const machineFree = new Int32Array(shop.machines);
    for (const operation of orderOf(shop, start)) {
      if (!(start[operation] >= Math.max(jobFree[job[operation]], machineFree[machine[operation]]))) {
        throw new Error(`The offered schedule starts operation ${operation} before its job or its machine is free.`);
      }
      jobFree[job[operation]] = machineFree[machine[operation]] = start[operation] + duration[operation];
    }
    return makespanOf(shop, start);
  },
  copy: ({ start, firstOfJob }) => ({ start: new Int32Array(start), firstOfJob }),
  format: ({ start, firstOfJob }) => ({
    start: Array.from(firstOfJob.subarray(1), (end, job) => Array.from(start.subarray(firstOfJob[job], end))),
  }),
};
