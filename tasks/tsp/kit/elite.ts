import { type Distance, tourLength } from "./metric.ts";

export const MAX_ELITE = 20;

/** The best tours that steps have ended with. The solver recombines their edges. */
export class Elite {
  readonly #distance: Distance;
  readonly #members: { tour: Int32Array; length: number }[] = [];

  constructor(distance: Distance) {
    this.#distance = distance;
  }

  /** Keeps a copy. A tour as long as a member is taken to be that member. */
  add(tour: ArrayLike<number>): void {
    const length = tourLength(this.#distance, tour);
    if (this.#members.some((member) => member.length === length)) return;
    this.#members.push({ tour: Int32Array.from(tour), length });
    this.#members.sort((one, other) => one.length - other.length).splice(MAX_ELITE);
  }

  /** Up to `count` tours, shortest first. */
  best(count: number): Int32Array[] {
    return this.#members.slice(0, count).map((member) => member.tour);
  }
}
