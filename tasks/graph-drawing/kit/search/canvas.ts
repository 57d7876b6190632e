import { copyLayout, type Diagram, type Edge, edgesAt, type Layout, type Span } from "../diagram.ts";
import { Overlaps } from "./overlaps.ts";
import { Shift } from "./shift.ts";

const LENGTH = 0;
const EXCESS = 1;
const DEVIATION = 2;
/** Each unit by which an edge is too long is charged like this many cells of overlap. */
const EXCESS_CELLS = 1000;

/**
 * A layout with running sums. Entities stay in their windows, but may overlap, and edges may be too long, at a price.
 * The cost ignores the least distance on the separating axis, which gaps that come from boxes imply.
 */
export class Canvas {
  readonly layout: Layout;
  readonly overlaps: Overlaps;
  readonly #diagram: Diagram;
  readonly #edgesAt: Edge[][];
  /** The weighted lengths of the edges, by how much they are too long, and the distance of all entities from anchors. */
  readonly #sums = new Float64Array(3);
  /** The same for the movers alone, after less before. */
  readonly #changes = new Float64Array(3);

  constructor(diagram: Diagram, start: Layout) {
    this.#diagram = diagram;
    this.#edgesAt = edgesAt(diagram);
    this.layout = copyLayout(start);
    this.overlaps = new Overlaps(diagram, this.layout);
    const everything = new Shift(diagram.n);
    for (const [entity, row] of start[0].entries()) everything.add(entity, row, start[1][entity]);
    this.#measure(everything, 1);
    this.#sums.set(this.#changes);
  }

  /** Infinity while a rule is broken. */
  get cost(): number {
    if (this.overlaps.count > 0 || this.#sums[EXCESS] > 0) return Infinity;
    return this.#sums[LENGTH] + this.#centring(this.#sums[DEVIATION]);
  }

  /** Makes the shift if it adds no more than `tolerance` to the cost and the prices of broken rules. */
  attempt(shift: Shift, tolerance: number): void {
    if (!this.#fitsWindows(shift)) return;
    const sums = this.#sums;
    const changes = this.#changes;
    changes[LENGTH] = changes[EXCESS] = changes[DEVIATION] = 0;
    this.#measure(shift, -1);
    this.#exchangePositions(shift);
    this.#measure(shift, 1);
    const centring = this.#centring(sums[DEVIATION] + changes[DEVIATION]) - this.#centring(sums[DEVIATION]);
    const change = changes[LENGTH] + centring + EXCESS_CELLS * this.overlaps.price * changes[EXCESS];
    if (!this.overlaps.affords(shift, tolerance - change)) {
      this.#exchangePositions(shift);
      return;
    }
    for (let sum = 0; sum < 3; sum++) sums[sum] += changes[sum];
    for (let mover = 0; mover < shift.count; mover++) this.overlaps.update(shift.entities[mover]);
  }

  #centring(deviation: number): number {
    return this.#diagram.centreWeight * Math.max(this.#diagram.leastDeviation, deviation);
  }

  #fitsWindows({ count, entities, rows, cols }: Shift): boolean {
    const row = this.#diagram.axes[0];
    const col = this.#diagram.axes[1];
    for (let mover = 0; mover < count; mover++) {
      const entity = entities[mover];
      if (rows[entity] < row.min[entity] || rows[entity] > row.max[entity]) return false;
      if (cols[entity] < col.min[entity] || cols[entity] > col.max[entity]) return false;
    }
    return true;
  }

  #exchangePositions(shift: Shift): void {
    const rows = this.layout[0];
    const cols = this.layout[1];
    for (let mover = 0; mover < shift.count; mover++) {
      const entity = shift.entities[mover];
      const row = rows[entity];
      const col = cols[entity];
      rows[entity] = shift.rows[entity];
      cols[entity] = shift.cols[entity];
      shift.rows[entity] = row;
      shift.cols[entity] = col;
    }
  }

  /** Adds the movers' part of each sum to the changes, or subtracts it. */
  #measure({ count, entities, rank }: Shift, sign: number): void {
    const rows = this.layout[0];
    const cols = this.layout[1];
    const { axes } = this.#diagram;
    let length = 0;
    let excess = 0;
    let deviation = 0;
    for (let mover = 0; mover < count; mover++) {
      const entity = entities[mover];
      deviation += Math.abs(rows[entity] - axes[0].anchor[entity]) + Math.abs(cols[entity] - axes[1].anchor[entity]);
      for (const { u, v, weight, leastLength, spans } of this.#edgesAt[entity]) {
        // An edge between two movers counts with the later one.
        if (rank[u + v - entity] > mover) continue;
        const height = distance(spans[0], rows[v] - rows[u]);
        const width = distance(spans[1], cols[v] - cols[u]);
        length += weight * Math.max(leastLength, height + width);
        if (height > spans[0].most) excess += Math.ceil(height - spans[0].most);
        if (width > spans[1].most) excess += Math.ceil(width - spans[1].most);
      }
    }
    this.#changes[LENGTH] += sign * length;
    this.#changes[EXCESS] += sign * excess;
    this.#changes[DEVIATION] += sign * deviation;
  }
}

function distance({ behind, ahead }: Span, offset: number): number {
  return Math.max(0, behind - offset, ahead + offset);
}
