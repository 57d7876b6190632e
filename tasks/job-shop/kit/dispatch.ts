import type { Random } from "../../../src/kit/index.ts";
import { workAround } from "./bound.ts";
import type { Shop } from "./shop.ts";

/**
 * Giffler and Thompson's algorithm: the machine that could first finish something takes its most urgent operation.
 * With a `delay` of 0 it never waits while it has work; with 1 it may wait for whatever arrives before that finish.
 */
export function dispatch(shop: Shop, urgency: ArrayLike<number>, delay: number): Int32Array {
  const { machines, operations, job, machine, duration } = shop;
  // Until an operation is scheduled, this holds the earliest time at which it could start.
  const start = new Int32Array(operations);
  const queues = Array.from({ length: machines }, (): number[] => []);
  const free = new Int32Array(machines);
  const firstStart = new Float64Array(machines).fill(Infinity);
  const firstEnd = new Float64Array(machines).fill(Infinity);
  const notBefore = (operation: number, time: number): void => {
    const at = machine[operation];
    start[operation] = Math.max(time, start[operation], free[at]);
    firstStart[at] = Math.min(firstStart[at], start[operation]);
    firstEnd[at] = Math.min(firstEnd[at], start[operation] + duration[operation]);
  };
  const release = (operation: number, time: number): void => {
    queues[machine[operation]].push(operation);
    notBefore(operation, time);
  };
  for (const operation of shop.firstOfJob.subarray(0, -1)) release(operation, 0);

  for (let placed = 0; placed < operations; placed++) {
    let at = 0;
    for (let other = 1; other < machines; other++) if (firstEnd[other] < firstEnd[at]) at = other;
    const queue = queues[at];
    const chosen = takeMostUrgent(queue, urgency, start, firstStart[at] + delay * (firstEnd[at] - firstStart[at]));
    free[at] = start[chosen] + duration[chosen];
    firstStart[at] = firstEnd[at] = Infinity;
    for (let index = 0; index < queue.length; index++) notBefore(queue[index], 0);
    if (job[chosen + 1] === job[chosen]) release(chosen + 1, free[at]);
  }
  return start;
}

function takeMostUrgent(queue: number[], urgency: ArrayLike<number>, start: Int32Array, latest: number): number {
  let best = -1;
  for (let index = 0; index < queue.length; index++) {
    if (start[queue[index]] <= latest && (best < 0 || urgency[queue[index]] > urgency[queue[best]])) best = index;
  }
  const chosen = queue[best];
  queue[best] = queue[queue.length - 1];
  queue.pop();
  return chosen;
}

/** Dispatches by the most work remaining, with that of each job scaled by a random factor within 1 ± `noise`. */
export function dispatchByWork(shop: Shop, random: Random, noise: number, delay: number): Int32Array {
  const factors = Float64Array.from({ length: shop.jobs }, () => 1 + noise * (2 * random.next() - 1));
  const urgency = new Float64Array(workAround(shop).after).map(
    (work, operation) => work * factors[shop.job[operation]],
  );
  return dispatch(shop, urgency, delay);
}

/** The shop with time reversed. Its operation i is the original's i-th from the end. */
export function mirrorOf(shop: Shop): Shop {
  const { jobs, operations } = shop;
  return {
    ...shop,
    job: shop.job.map((job) => jobs - 1 - job).reverse(),
    machine: shop.machine.toReversed(),
    duration: shop.duration.toReversed(),
    firstOfJob: shop.firstOfJob.map((first) => operations - first).reverse(),
    onMachine: shop.onMachine.map((list) => list.map((operation) => operations - 1 - operation)),
  };
}

/** The end of each operation, by its number in the mirror image. */
export function mirroredEnds({ duration }: Shop, start: Int32Array): Int32Array {
  return start.map((time, operation) => time + duration[operation]).reverse();
}
