import { mix32 } from "../../../src/kit/random.ts";
import type { Fleet } from "./fleet.ts";

export interface PooledRoute {
  customers: number[];
  length: number;
  /** The cost of the best solution that the route was seen in. */
  seenAt: number;
}

/** At this many routes, the worse half is dropped. */
const MAX_ROUTES = 40_000;

/** The feasible routes that searches have met: the shortest order of each set of customers. */
export class RoutePool {
  /** By a hash of the set. A collision only loses a route. */
  readonly #routes = new Map<number, PooledRoute>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** Takes in the routes of a solution of this cost, except those that are overloaded. */
  add(fleet: Fleet, cost: number): void {
    const { next, leg, load, roster } = fleet;
    const n = roster.length;
    for (let place = 0; place < fleet.used; place++) {
      const route = roster[place];
      if (load[route] > this.#capacity) continue;
      let hash = 0;
      let length = leg[n + route];
      for (let stop = next[n + route]; stop < n; stop = next[stop]) {
        hash = (hash + mix32(stop)) & 0x3fff_ffff;
        length += leg[stop];
      }
      const known = this.#routes.get(hash);
      const seenAt = Math.min(cost, known?.seenAt ?? cost);
      if (known && known.length <= length) known.seenAt = seenAt;
      else this.#routes.set(hash, { customers: fleet.customersOf(route), length, seenAt });
    }
    if (this.#routes.size >= MAX_ROUTES) this.#dropWorseHalf();
  }

  /** Those from the best solutions first. */
  ranked(): PooledRoute[] {
    return [...this.#routes.values()].sort((one, other) => one.seenAt - other.seenAt);
  }

  #dropWorseHalf(): void {
    const costs = Float64Array.from(this.#routes.values(), ({ seenAt }) => seenAt).sort();
    const median = costs[costs.length >> 1];
    for (const [hash, { seenAt }] of this.#routes) if (seenAt >= median) this.#routes.delete(hash);
  }
}
