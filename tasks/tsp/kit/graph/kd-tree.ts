import type { Shortlist } from "./shortlist.ts";

const LEAF_SIZE = 12;

interface Cell {
  /** The cell's nodes are those from `start` up to `end` in the tree's order. */
  start: number;
  end: number;
  /** Their bounding box. */
  low: number[];
  high: number[];
  split?: { axis: number; value: number; below: Cell; above: Cell };
}

/** Bentley's k-d tree over points in two or three dimensions. */
export class KdTree {
  readonly #axes: Float64Array[];
  readonly #order: Int32Array;
  readonly #root: Cell;

  constructor([x, y, z = new Float64Array(x.length)]: Float64Array[]) {
    this.#axes = [x, y, z];
    this.#order = Int32Array.from(x.keys());
    this.#root = this.#build(0, x.length);
  }

  /** Where `other` lies from `node` on the first two axes: bit 0 is set to the right, bit 1 above. */
  quadrant(node: number, other: number): number {
    const x = this.#axes[0];
    const y = this.#axes[1];
    return (x[other] > x[node] ? 1 : 0) + (y[other] > y[node] ? 2 : 0);
  }

  /** Fills `found` with the nodes nearest to `node`: all round it, or within one quadrant. */
  search(node: number, found: Shortlist, quadrant = -1, cell = this.#root): void {
    const x = this.#axes[0];
    const y = this.#axes[1];
    const z = this.#axes[2];
    const { low, high, split } = cell;
    if (quadrant >= 0) {
      if (quadrant & 1 ? high[0] <= x[node] : low[0] > x[node]) return;
      if (quadrant & 2 ? high[1] <= y[node] : low[1] > y[node]) return;
    }
    const gap = squared(
      Math.max(0, low[0] - x[node], x[node] - high[0]),
      Math.max(0, low[1] - y[node], y[node] - high[1]),
      Math.max(0, low[2] - z[node], z[node] - high[2]),
    );
    if (gap >= found.limit) return;

    if (split) {
      const isBelow = this.#axes[split.axis][node] < split.value;
      this.search(node, found, quadrant, isBelow ? split.below : split.above);
      this.search(node, found, quadrant, isBelow ? split.above : split.below);
      return;
    }
    for (let index = cell.start; index < cell.end; index++) {
      const other = this.#order[index];
      if (other === node || (quadrant >= 0 && this.quadrant(node, other) !== quadrant)) continue;
      found.add(other, squared(x[other] - x[node], y[other] - y[node], z[other] - z[node]));
    }
  }

  #build(start: number, end: number): Cell {
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    let widest = 0;
    for (let axis = 0; axis < 3; axis++) {
      const values = this.#axes[axis];
      for (let index = start; index < end; index++) {
        low[axis] = Math.min(low[axis], values[this.#order[index]]);
        high[axis] = Math.max(high[axis], values[this.#order[index]]);
      }
      if (high[axis] - low[axis] > high[widest] - low[widest]) widest = axis;
    }
    if (end - start <= LEAF_SIZE) return { start, end, low, high, split: undefined };

    const value = (low[widest] + high[widest]) / 2;
    let middle = this.#partition(start, end, this.#axes[widest], value);
    // Coincident points: any division will do, since a search prunes by bounding box.
    if (middle === start) middle = (start + end) >> 1;
    const split = { axis: widest, value, below: this.#build(start, middle), above: this.#build(middle, end) };
    return { start, end, low, high, split };
  }

  /** Moves the nodes below `value` to the front, and returns where the others begin. */
  #partition(start: number, end: number, values: Float64Array, value: number): number {
    const order = this.#order;
    let middle = start;
    for (let index = start; index < end; index++) {
      const node = order[index];
      if (values[node] >= value) continue;
      order[index] = order[middle];
      order[middle++] = node;
    }
    return middle;
  }
}

function squared(dx: number, dy: number, dz: number): number {
  return dx * dx + dy * dy + dz * dz;
}
