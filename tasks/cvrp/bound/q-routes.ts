import type { Cvrp } from "../kit/instance.ts";

/** Larger capacities are scaled down to about this, since the work grows with the capacity. */
const MAX_CAPACITY = 100;

/**
 * Christofides, Mingozzi and Toth's q-routes: walks from the depot and back that keep to the capacity, and may serve a
 * customer again, but not with only one other in between. Every feasible route is one.
 */
export class QRoutes {
  /** Whole, at least 1, and such that no feasible route weighs more than `#capacity`. */
  readonly weight: Int32Array;
  readonly #n: number;
  readonly #capacity: number;
  readonly #distances: Float64Array;
  /**
   * At 2 (load · n + customer), the cheapest path from the depot that ends there with that load. In the next slot, the
   * cheapest that arrives from another node.
   */
  readonly #cost: Float64Array;
  /** The slot of the path that each one extends. Slot 0 is the depot. */
  readonly #parent: Int32Array;

  constructor({ n, distance, demand, capacity }: Cvrp) {
    const unit = Math.ceil(capacity / MAX_CAPACITY);
    const lifted = demand.filter((amount, node) => node > 0 && amount < unit).length;
    this.weight = Int32Array.from(demand, (amount) => Math.max(1, Math.floor(amount / unit)));
    this.#n = n;
    this.#capacity = Math.floor(capacity / unit) + lifted;
    this.#distances = new Float64Array(n * n).map((_, pair) => distance(Math.floor(pair / n), pair % n));
    this.#cost = new Float64Array(2 * n * (this.#capacity + 1));
    this.#parent = new Int32Array(this.#cost.length);
  }

  /** Finds the cheapest paths when each visit to a node earns its reward. */
  price(reward: Float64Array): void {
    const n = this.#n;
    const [cost, parent, distances] = [this.#cost.fill(Infinity), this.#parent.fill(0), this.#distances];
    const cameFrom = new Int32Array(cost.length / 2);
    for (let load = 1; load <= this.#capacity; load++) {
      for (let node = 1; node < n; node++) {
        const slot = 2 * (load * n + node);
        const earlier = load - this.weight[node];
        if (earlier === 0) cost[slot] = distances[node] - reward[node];
        for (let other = 1; earlier > 0 && other < n; other++) {
          const state = earlier * n + other;
          const from = cameFrom[state] === node ? 2 * state + 1 : 2 * state;
          const extended = cost[from] + distances[node * n + other] - reward[node];
          if (extended >= cost[slot + 1] || other === node) continue;
          const isBest = extended < cost[slot];
          cost[slot + 1] = isBest ? cost[slot] : extended;
          parent[slot + 1] = isBest ? parent[slot] : from;
          if (!isBest) continue;
          cost[slot] = extended;
          parent[slot] = from;
          cameFrom[slot / 2] = other;
        }
      }
    }
  }

  /** Of the q-routes through a customer, the one with the least cost per weight, when a route earns `reward[0]`. */
  cheapestThrough(customer: number, reward: Float64Array): { rate: number; load: number; visits: number[] } {
    const n = this.#n;
    const cost = this.#cost;
    const own = this.weight[customer];
    let best = { rate: Infinity, load: 0, slots: [0, 0] };
    const consider = (one: number, other: number, load: number): void => {
      const rate = (cost[one] + cost[other] + reward[customer] - reward[0]) / load;
      if (rate < best.rate) best = { rate, load, slots: [one, other] };
    };
    for (let outward = own; outward <= this.#capacity; outward++) {
      const one = 2 * (outward * n + customer);
      const before = this.#nodeAt(this.#parent[one]);
      for (let back = own; back <= outward && outward + back - own <= this.#capacity; back++) {
        const other = 2 * (back * n + customer);
        const load = outward + back - own;
        if (before === 0 || before !== this.#nodeAt(this.#parent[other])) consider(one, other, load);
        else {
          consider(one + 1, other, load);
          consider(one, other + 1, load);
        }
      }
    }
    const visits = [customer];
    for (const last of best.slots) {
      for (let slot = this.#parent[last]; slot !== 0; slot = this.#parent[slot]) visits.push(this.#nodeAt(slot));
    }
    return { rate: best.rate, load: best.load, visits };
  }

  #nodeAt(slot: number): number {
    return (slot >> 1) % this.#n;
  }
}
