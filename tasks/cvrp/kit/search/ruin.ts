import type { Random } from "../../../../src/kit/index.ts";
import { type Fleet, UNSERVED } from "../fleet.ts";
import type { CvrpData } from "../problem.ts";

export interface RuinSize {
  /** Customers removed, on average. */
  removed: number;
  /** The most that one route loses. */
  stringLength: number;
}

/** How often a string spares a run of customers in its middle, and the chance that the run ends at each of them. */
const SPLIT_RATE = 0.5;
const SPARED_END_RATE = 0.1;

/** Christiaens and Vanden Berghe's removal of strings of customers from adjacent routes. */
export class StringRemoval {
  /** The customers that the last ruin left unserved. */
  readonly unserved: Int32Array;
  readonly #data: CvrpData;
  readonly #fleet: Fleet;
  readonly #random: Random;
  readonly #size: RuinSize;
  /** The number of the last ruin that touched each route. */
  readonly #ruinedIn: Float64Array;
  #ruins = 0;
  #count = 0;

  constructor(data: CvrpData, fleet: Fleet, random: Random, size: RuinSize) {
    this.#data = data;
    this.#fleet = fleet;
    this.#random = random;
    this.#size = size;
    this.unserved = new Int32Array(data.n);
    this.#ruinedIn = new Float64Array(data.n);
  }

  /** Returns the number of customers removed. */
  ruin(): number {
    const { n, neighbours } = this.#data;
    const { routeOf, size, used } = this.#fleet;
    const random = this.#random;
    const longest = Math.min(this.#size.stringLength, (n - 1) / used);
    let strings = 1 + random.below((4 * this.#size.removed) / (1 + longest) - 1);
    const seed = 1 + random.below(n - 1);
    const near = neighbours(seed);
    this.#ruins++;
    this.#count = 0;
    for (let rank = -1; rank < near.length && strings > 0; rank++) {
      const customer = rank < 0 ? seed : near[rank];
      const route = routeOf[customer];
      if (route === UNSERVED || this.#ruinedIn[route] === this.#ruins) continue;
      this.#ruinedIn[route] = this.#ruins;
      this.#removeString(customer, 1 + random.below(Math.min(size[route], longest)), size[route]);
      strings--;
    }
    return this.#count;
  }

  #removeString(customer: number, length: number, routeSize: number): void {
    const { n } = this.#data;
    const { next, previous } = this.#fleet;
    const random = this.#random;
    let spared = 0;
    if (length > 1 && length < routeSize && random.next() < SPLIT_RATE) {
      do spared++;
      while (length + spared < routeSize && random.next() > SPARED_END_RATE);
    }
    const span = length + spared;
    let behind = 0;
    let ahead = 0;
    for (let stop = previous[customer]; stop < n && behind < span - 1; stop = previous[stop]) behind++;
    for (let stop = next[customer]; stop < n && ahead < span - 1; stop = next[stop]) ahead++;

    let stop = customer;
    for (let steps = behind - random.below(behind + ahead + 2 - span); steps > 0; steps--) stop = previous[stop];
    const firstSpared = spared > 0 ? 1 + random.below(length - 1) : span;
    for (let index = 0; index < span; index++) {
      const following = next[stop];
      if (index < firstSpared || index >= firstSpared + spared) {
        this.#fleet.remove(stop);
        this.unserved[this.#count++] = stop;
      }
      stop = following;
    }
  }
}
