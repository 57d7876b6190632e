import type { Threshold, Week } from "../week.ts";
import { type Lists, packLists } from "./lists.ts";

/** How many lectures of each slot claim a room of each threshold, and what those that go without must pay. */
export class Rooms {
  readonly #thresholds: Threshold[];
  readonly #claimedBy: Lists;
  readonly #courseCount: number;
  /** By slot, then threshold: the claims less the rooms. */
  readonly #excess: Int32Array;
  /** By slot, then course. */
  readonly #present: Uint8Array;

  constructor({ slots, courses, thresholds }: Week) {
    this.#thresholds = thresholds.filter(({ rooms, claims }) => rooms < claims.length);
    const claimed = courses.map((): number[] => []);
    for (const [threshold, { claims }] of this.#thresholds.entries()) {
      for (const { course } of claims) claimed[course].push(threshold);
    }
    const { length } = this.#thresholds;
    this.#claimedBy = packLists(claimed);
    this.#courseCount = courses.length;
    this.#excess = new Int32Array(slots * length).map((_, index) => -this.#thresholds[index % length].rooms);
    this.#present = new Uint8Array(slots * courses.length);
  }

  /** Adds a lecture (`count` 1) or takes one away (−1). */
  add(course: number, slot: number, count: number): void {
    const { starts, items } = this.#claimedBy;
    const row = slot * this.#thresholds.length;
    this.#present[slot * this.#courseCount + course] += count;
    for (let index = starts[course]; index < starts[course + 1]; index++) this.#excess[row + items[index]] += count;
  }

  shortfall(slot: number): number {
    const { length } = this.#thresholds;
    const row = slot * this.#courseCount;
    let paid = 0;
    for (let threshold = 0; threshold < length; threshold++) {
      for (let unseated = this.#excess[slot * length + threshold], index = 0; unseated > 0; index++) {
        const { course, weight } = this.#thresholds[threshold].claims[index];
        if (this.#present[row + course] === 0) continue;
        paid += weight;
        unseated--;
      }
    }
    return paid;
  }
}
