import type { Diagram, Layout } from "../diagram.ts";
import type { Shift } from "./shift.ts";

const MAX_MULTIPLE = 1e6;

/** By how many cells each pair of entities overlaps, and what it is charged for that. */
export class Overlaps {
  /** The pairs that overlap. */
  count = 0;
  /** The price of a cell. A pair that has overlapped for long pays a multiple of it. */
  price = 0;
  readonly #n: number;
  readonly #rows: Int32Array;
  readonly #cols: Int32Array;
  /** By pair: the row gaps forwards and backwards, then the column gaps, side by side for the cache's sake. */
  readonly #gaps: Int32Array;
  readonly #multiples: Float64Array;
  /** By pair: the cells times the multiple. */
  readonly #charges: Float64Array;
  /** Their sum for each entity. */
  readonly #totals: Float64Array;

  /** It watches the layout, and must be told of each entity that moves. */
  constructor({ n, axes: [row, col] }: Diagram, [rows, cols]: Layout) {
    this.#n = n;
    this.#rows = rows;
    this.#cols = cols;
    this.#gaps = new Int32Array(4 * n * n);
    for (let pair = 0; pair < n * n; pair++) {
      const reverse = (pair % n) * n + Math.floor(pair / n);
      this.#gaps[4 * pair] = row.gap[pair];
      this.#gaps[4 * pair + 1] = row.gap[reverse];
      this.#gaps[4 * pair + 2] = col.gap[pair];
      this.#gaps[4 * pair + 3] = col.gap[reverse];
    }
    this.#multiples = new Float64Array(n * n).fill(1);
    this.#charges = new Float64Array(n * n);
    this.#totals = new Float64Array(n);
    for (let entity = 0; entity < n; entity++) this.update(entity);
  }

  /** The depths by which the two would have to part on either axis, multiplied. */
  cells(one: number, other: number): number {
    const gaps = this.#gaps;
    const pair = 4 * (one * this.#n + other);
    const down = this.#rows[other] - this.#rows[one];
    const across = this.#cols[other] - this.#cols[one];
    const above = gaps[pair] - down;
    const below = gaps[pair + 1] + down;
    const left = gaps[pair + 2] - across;
    const right = gaps[pair + 3] + across;
    // One test for all four signs: a branch for each would be mispredicted half of the time.
    if (((above - 1) | (below - 1) | (left - 1) | (right - 1)) < 0) return 0;
    return Math.min(above, below) * Math.min(left, right);
  }

  /** Whether the charges rise by no more than `allowance`, now that the movers have their new positions. */
  affords({ count, entities, rank }: Shift, allowance: number): boolean {
    const n = this.#n;
    let budget = allowance / this.price;
    for (let mover = 0; mover < count; mover++) {
      const entity = entities[mover];
      if (this.#totals[entity] === 0) continue;
      budget += this.#totals[entity];
      for (let earlier = 0; earlier < mover; earlier++) budget -= this.#charges[entity * n + entities[earlier]];
    }
    for (let mover = 0; mover < count && budget >= 0; mover++) {
      const entity = entities[mover];
      for (let other = 0; other < n; other++) {
        const cells = this.cells(entity, other);
        if (cells === 0 || rank[other] > mover) continue;
        budget -= cells * this.#multiples[entity * n + other];
        if (budget < 0) break;
      }
    }
    return budget >= 0;
  }

  update(entity: number): void {
    const n = this.#n;
    for (let other = 0; other < n; other++) {
      const before = this.#charges[entity * n + other];
      const after = this.cells(entity, other) * this.#multiples[entity * n + other];
      if (after === before) continue;
      this.count += Number(after > 0) - Number(before > 0);
      this.#charges[entity * n + other] = after;
      this.#charges[other * n + entity] = after;
      this.#totals[entity] += after - before;
      this.#totals[other] += after - before;
    }
  }

  /** Morris's breakout rule: each pair that overlaps now pays half as much again, rounded up so that sums stay exact. */
  surcharge(): void {
    for (let pair = 0; pair < this.#charges.length; pair++) {
      if (this.#charges[pair] > 0)
        this.#multiples[pair] = Math.min(MAX_MULTIPLE, Math.ceil(1.5 * this.#multiples[pair]));
    }
    for (let entity = 0; entity < this.#n; entity++) this.update(entity);
  }
}
