import type { Shop } from "./shop.ts";

/** The work of each operation's job before it and after it. */
export function workAround({ jobs, operations, duration, firstOfJob }: Shop): {
  before: Int32Array;
  after: Int32Array;
} {
  const before = new Int32Array(operations);
  const after = new Int32Array(operations);
  for (let job = 0; job < jobs; job++) {
    const [first, last] = [firstOfJob[job], firstOfJob[job + 1] - 1];
    for (let operation = first; operation < last; operation++)
      before[operation + 1] = before[operation] + duration[operation];
    for (let operation = last; operation > first; operation--)
      after[operation - 1] = after[operation] + duration[operation];
  }
  return { before, after };
}

/**
 * The longest of Jackson's preemptive schedules, one for each machine by itself: of the operations whose job could
 * have arrived, the machine always works on the one with the most work after it.
 */
export function oneMachineBound(shop: Shop): number {
  const { before, after } = workAround(shop);
  const left = shop.duration.slice();
  let bound = 0;
  for (const operations of shop.onMachine) {
    const coming = operations.toSorted((one, other) => before[other] - before[one]);
    // By the work after them, the most last.
    const waiting: number[] = [];
    let now = 0;
    while (coming.length + waiting.length > 0) {
      const arrival = coming.length > 0 ? before[coming[coming.length - 1]] : Infinity;
      const running = waiting.at(-1);
      if (running !== undefined && now + left[running] <= arrival) {
        now += left[running];
        bound = Math.max(bound, now + after[running]);
        waiting.pop();
        continue;
      }
      if (running !== undefined) left[running] -= arrival - now;
      now = arrival;
      const [arriving] = coming.splice(-1);
      waiting.splice(1 + waiting.findLastIndex((other) => after[other] <= after[arriving]), 0, arriving);
    }
  }
  return bound;
}
