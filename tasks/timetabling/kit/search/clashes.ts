import type { Week } from "../week.ts";
import { type Lists, packLists } from "./lists.ts";

/** Which conflicting courses share slots, and what each such pair is charged for it. */
export class Clashes {
  count = 0;
  readonly pairCount: number;
  /** By course, then course. 0 for courses that do not conflict. */
  readonly prices: Float64Array;
  /** By slot, then course: what the course is, or would be, charged there. */
  readonly charges: Float64Array;
  /** Likewise, the number of its rivals there. */
  readonly rivalsAt: Int32Array;
  readonly #rivals: Lists;
  readonly #courseCount: number;

  constructor({ slots, courses }: Week, price: number) {
    const { length } = courses;
    this.#courseCount = length;
    this.#rivals = packLists(courses.map(({ rivals }) => rivals));
    this.pairCount = this.#rivals.items.length / 2;
    this.prices = new Float64Array(length * length);
    this.charges = new Float64Array(slots * length);
    this.rivalsAt = new Int32Array(slots * length);
    for (const [course, { rivals }] of courses.entries()) {
      for (const rival of rivals) this.prices[course * length + rival] = price;
    }
  }

  /** Adds a lecture (`count` 1) or takes one away (−1). */
  add(course: number, slot: number, count: number): void {
    const { starts, items } = this.#rivals;
    const row = slot * this.#courseCount;
    this.count += count * this.rivalsAt[row + course];
    for (let index = starts[course]; index < starts[course + 1]; index++) {
      const rival = items[index];
      this.rivalsAt[row + rival] += count;
      this.charges[row + rival] += count * this.prices[course * this.#courseCount + rival];
    }
  }

  /** Lets `adjust` set the price of each pair anew. `lectureAt` is by slot, then course, and negative for none. */
  reprice(lectureAt: Int32Array, adjust: (price: number, broken: boolean) => number): void {
    const { starts, items } = this.#rivals;
    const courses = this.#courseCount;
    this.charges.fill(0);
    const rows: number[] = [];
    for (let course = 0; course < courses; course++) {
      rows.length = 0;
      for (let row = 0; row < lectureAt.length; row += courses) if (lectureAt[row + course] >= 0) rows.push(row);
      for (let index = starts[course]; index < starts[course + 1]; index++) {
        const rival = items[index];
        let broken = false;
        for (const row of rows) broken ||= lectureAt[row + rival] >= 0;
        const price = adjust(this.prices[course * courses + rival], broken);
        this.prices[course * courses + rival] = price;
        for (const row of rows) this.charges[row + rival] += price;
      }
    }
  }
}
