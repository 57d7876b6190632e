import { z } from "zod";
import { tally, verifierOf, violation } from "../../src/problems/verifying.ts";
import { readShop, type Shop } from "./kit/shop.ts";

export const Solution = z.object({ order: z.array(z.int()) });

/** When the job at each position leaves each machine. */
export function endTimes({ machines, duration }: Shop, order: number[]): number[][] {
  const ends: number[][] = [];
  for (const job of order) {
    const row: number[] = [];
    for (let machine = 0; machine < machines; machine++) {
      row.push(Math.max(row.at(-1) ?? 0, ends.at(-1)?.[machine] ?? 0) + duration[job * machines + machine]);
    }
    ends.push(row);
  }
  return ends;
}

export const verifier = verifierOf({
  problem: "flow-shop",
  read: readShop,
  solution: Solution,
  shape: '{"order": [job, …]}',
  violations({ jobs }, { order }) {
    const { unknown, repeated, missing } = tally(order, 0, jobs - 1);
    return [
      ...violation(`Jobs are numbered 0 to ${jobs - 1}, but the order has`, unknown),
      ...violation("Each job is processed only once, but the order repeats", repeated),
      ...violation("Every job is processed, but the order misses", missing),
    ];
  },
  objective: (shop, { order }) => endTimes(shop, order)[shop.jobs - 1][shop.machines - 1],
});
