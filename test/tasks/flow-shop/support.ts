import fc from "fast-check";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { type FlowShopData, problem } from "../../../tasks/flow-shop/kit/index.ts";
import { flowShopInstance } from "../../../tasks/flow-shop/tables.ts";
import tasks from "../../../tasks/flow-shop/task.ts";

export const [flowShop] = tasks;

export function dataOf(files: InstanceFiles): FlowShopData {
  return problem.read(openInstance(files));
}

/** Up to six jobs, with ties and durations of 0. */
export const smallShops = fc
  .integer({ min: 1, max: 5 })
  .chain((machines) =>
    fc.array(fc.array(fc.nat(9), { minLength: machines, maxLength: machines }), { minLength: 1, maxLength: 6 }),
  )
  .filter((rows) => rows.flat().some((duration) => duration > 0))
  .map(flowShopInstance);

export function permutations(items: number[]): number[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

/** Scores orders machine by machine, where the task goes job by job. */
export function scorer(files: InstanceFiles): (order: number[]) => number {
  const { columns, rows } = openInstance(files).table("durations");
  return (order) => {
    const ends = order.map(() => 0);
    for (let column = 1; column < columns.length; column++) {
      for (const [place, job] of order.entries())
        ends[place] = Math.max(ends[place], ends[place - 1] ?? 0) + Number(rows[job][column]);
    }
    return Math.max(...ends);
  };
}

export function bruteForce(files: InstanceFiles): number {
  const jobs = [...openInstance(files).table("durations").rows.keys()];
  return Math.min(...permutations(jobs).map(scorer(files)));
}
