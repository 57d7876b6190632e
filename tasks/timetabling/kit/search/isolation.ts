import type { Week } from "../week.ts";
import { type Lists, packLists } from "./lists.ts";

/**
 * Each curriculum's surplus in each slot: its lectures there, less those in the adjacent periods. A surplus of 1 is an
 * isolated lecture, and more is infeasible. An empty cell around each day spares the tests for its ends.
 */
export class Isolation {
  /** The sum of the positive surpluses, and of their parts above 1. */
  isolated = 0;
  stacked = 0;
  readonly #weight: number;
  readonly #cellOf: Int32Array;
  /** For each course, where the cells of its curricula begin. */
  readonly #rows: Lists;
  readonly #surplus: Int16Array;
  /** What a surplus costs, at its value plus `#zero`. */
  readonly #costs: Float64Array;
  readonly #zero: number;
  /** While an exchange is priced: how many lectures of a curriculum it moves, on balance, by the curriculum's row. */
  readonly #flow: Int16Array;

  constructor({ days, periods, slots, courses, curricula, isolationWeight }: Week) {
    const width = days * (periods + 1) + 1;
    this.#weight = isolationWeight;
    this.#cellOf = new Int32Array(slots).map((_, slot) => 1 + slot + Math.floor(slot / periods));
    this.#rows = packLists(courses.map((course) => course.curricula.map((curriculum) => curriculum * width)));
    this.#surplus = new Int16Array(curricula.length * width);
    this.#flow = new Int16Array(curricula.length * width);
    this.#zero = 2 * curricula.reduce((most, { length }) => Math.max(most, length), 0);
    this.#costs = new Float64Array(2 * this.#zero + 1);
  }

  setStackingPrice(price: number): void {
    for (let surplus = 1; surplus <= this.#zero; surplus++) {
      this.#costs[this.#zero + surplus] = this.#weight * surplus + price * (surplus - 1);
    }
  }

  /** Adds a lecture (`count` 1) or takes one away (−1). */
  add(course: number, slot: number, count: number): void {
    const { starts, items } = this.#rows;
    for (let index = starts[course]; index < starts[course + 1]; index++) {
      const cell = items[index] + this.#cellOf[slot];
      this.#raise(cell - 1, -count);
      this.#raise(cell, count);
      this.#raise(cell + 1, -count);
    }
  }

  /** The change in cost if each of these courses went from one slot to the other (direction 1) or back (−1). */
  price(courses: Int32Array, directions: Int8Array, count: number, from: number, to: number): number {
    const { starts, items } = this.#rows;
    const flow = this.#flow;
    for (let mover = 0; mover < count; mover++) {
      const end = starts[courses[mover] + 1];
      for (let index = starts[courses[mover]]; index < end; index++) flow[items[index]] += directions[mover];
    }
    const source = this.#cellOf[from];
    const target = this.#cellOf[to];
    const onwards = target > source ? 1 : -1;
    const gap = onwards * (target - source);
    let change = 0;
    for (let mover = 0; mover < count; mover++) {
      const end = starts[courses[mover] + 1];
      for (let index = starts[courses[mover]]; index < end; index++) {
        const row = items[index];
        const moved = flow[row];
        if (moved === 0) continue;
        flow[row] = 0;
        // Adjacent slots are each other's neighbours, and a slot between the two gains what it loses.
        const own = gap === 1 ? 2 * moved : moved;
        change += this.#rise(row + source, -own) + this.#rise(row + target, own);
        change += this.#rise(row + source - onwards, moved) + this.#rise(row + target + onwards, -moved);
        if (gap > 2) change += this.#rise(row + source + onwards, moved) + this.#rise(row + target - onwards, -moved);
      }
    }
    return change;
  }

  #rise(cell: number, amount: number): number {
    const level = this.#zero + this.#surplus[cell];
    return this.#costs[level + amount] - this.#costs[level];
  }

  #raise(cell: number, amount: number): void {
    const before = this.#surplus[cell];
    const after = before + amount;
    this.#surplus[cell] = after;
    this.isolated += Math.max(0, after) - Math.max(0, before);
    this.stacked += Math.max(1, after) - Math.max(1, before);
  }
}
