import type { Countdown, Random } from "../../../src/kit/index.ts";
import { sum } from "../../../src/kit/sum.ts";
import { Sequence } from "./sequence.ts";
import type { Shop } from "./shop.ts";

/**
 * Nawaz, Enscore and Ham's heuristic, with the order of Dong, Huang and Chen: jobs are inserted by falling mean plus
 * deviation of their durations, here scaled by 1 ± `noise`. Those left when the time is up go in the middle, unpriced.
 */
export function nehOrder(shop: Shop, clock: Countdown, random: Random, noise: number): Int32Array {
  const { jobs, machines, duration } = shop;
  const priority = Float64Array.from({ length: jobs }, (_, job) => {
    const row = duration.subarray(job * machines, (job + 1) * machines);
    const mean = sum(row) / machines;
    const variance = row.reduce((total, time) => total + (time - mean) ** 2, 0) / machines;
    return (mean + Math.sqrt(variance)) * (1 + noise * (2 * random.next() - 1));
  });
  const queue = [...priority.keys()].sort((one, other) => priority[other] - priority[one]);
  const sequence = new Sequence(shop);
  while (sequence.length < jobs && clock.secondsLeft() > 0) sequence.insertBest(queue[sequence.length]);
  const { order, length } = sequence;
  const middle = length >> 1;
  order.copyWithin(middle + jobs - length, middle, length).set(queue.slice(length), middle);
  return order;
}
