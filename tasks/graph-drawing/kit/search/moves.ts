import type { Random } from "../../../../src/kit/index.ts";
import { type Diagram, type Layout, neighboursOf } from "../diagram.ts";
import type { Canvas } from "./canvas.ts";
import { Shift } from "./shift.ts";

/** Where each kind of move ends on the scale from 0 to 1. Pushes take the rest. */
const [NUDGES, JUMPS, SWAPS, GROUPS] = [0.3, 0.5, 0.8, 0.97];
const LARGEST_GROUP = 12;

/** Random shifts of a canvas. */
export class Moves {
  readonly #diagram: Diagram;
  readonly #canvas: Canvas;
  readonly #rows: Layout[0];
  readonly #cols: Layout[1];
  readonly #random: Random;
  readonly #neighbours: number[][];
  readonly #shift: Shift;

  constructor(diagram: Diagram, canvas: Canvas, random: Random) {
    this.#diagram = diagram;
    this.#canvas = canvas;
    [this.#rows, this.#cols] = canvas.layout;
    this.#random = random;
    this.#neighbours = neighboursOf(diagram);
    this.#shift = new Shift(diagram.n);
  }

  propose(): Shift {
    const entity = this.#random.below(this.#diagram.n);
    const kind = this.#random.next();
    this.#shift.clear();
    if (kind < NUDGES) this.#nudge(entity);
    else if (kind < JUMPS) this.#jump(entity);
    else if (kind < SWAPS) this.#swap(entity);
    else if (kind < GROUPS) this.#moveGroup(entity);
    else this.#push(entity);
    return this.#shift;
  }

  /** Up to `reach` either way, and mostly far less. */
  #stride(reach: number): number {
    const draw = 2 * this.#random.next() - 1;
    const length = 1 + Math.floor(reach * draw * draw * draw * draw);
    return draw < 0 ? -length : length;
  }

  #nudge(entity: number): void {
    const { n, axes } = this.#diagram;
    const pair = entity * n + ((entity + 1) % n);
    const draw = this.#random.next();
    const down = draw < 0.6 ? this.#stride(axes[0].gap[pair]) : 0;
    const across = draw > 0.4 ? this.#stride(axes[1].gap[pair]) : 0;
    this.#shift.add(entity, this.#rows[entity] + down, this.#cols[entity] + across);
  }

  /** An entity one or two edges away, or now and then any. */
  #relative(entity: number): number {
    const random = this.#random;
    const draw = random.next();
    const neighbours = this.#neighbours[entity];
    if (draw < 0.3 || neighbours.length === 0) return random.below(this.#diagram.n);
    const neighbour = neighbours[random.below(neighbours.length)];
    if (draw < 0.6) return neighbour;
    const further = this.#neighbours[neighbour];
    const other = further[random.below(further.length)];
    return other === entity ? neighbour : other;
  }

  /** Puts the entity against one side of another. */
  #jump(entity: number): void {
    const { n, axes } = this.#diagram;
    const other = this.#relative(entity);
    const side = this.#random.below(4);
    const down = this.#offset(axes[0].gap[entity * n + other], axes[0].gap[other * n + entity], side);
    const across = this.#offset(axes[1].gap[entity * n + other], axes[1].gap[other * n + entity], 3 - side);
    this.#shift.add(entity, this.#rows[other] + down, this.#cols[other] + across);
  }

  /** Just before another entity (side 0), just after it (1), or anywhere along it, most often in the middle. */
  #offset(before: number, after: number, side: number): number {
    if (side < 2) return side === 0 ? -before : after;
    const draw = 2 * this.#random.next() - 1;
    return Math.round((after - before + (after + before) * draw * Math.abs(draw)) / 2);
  }

  /** Two entities change places. Where their sizes differ, each keeps to the middle or to one end of the other's. */
  #swap(entity: number): void {
    const other = this.#relative(entity);
    if (other === entity) {
      this.#nudge(entity);
      return;
    }
    const { n, axes } = this.#diagram;
    const taller = axes[0].gap[entity * n + other] - axes[0].gap[other * n + entity];
    const wider = axes[1].gap[entity * n + other] - axes[1].gap[other * n + entity];
    const down = Math.round((taller * this.#random.below(3)) / 2);
    const across = Math.round((wider * this.#random.below(3)) / 2);
    this.#shift.add(entity, this.#rows[other] - down, this.#cols[other] - across);
    this.#shift.add(other, this.#rows[entity] + down, this.#cols[entity] + across);
  }

  /** Moves a connected group like its first entity, which is nudged, jumps or stays, and may mirror it about that. */
  #moveGroup(root: number): void {
    const random = this.#random;
    const shift = this.#shift;
    const { n, axes } = this.#diagram;
    const draw = random.next();
    if (draw < 0.6) this.#nudge(root);
    else if (draw < 0.8) this.#jump(root);
    else shift.add(root, this.#rows[root], this.#cols[root]);
    const mirrors = draw < 0.5 ? 0 : random.below(4);
    const size = 2 + Math.floor((LARGEST_GROUP - 1) * random.next() ** 2);
    // The group does not grow past one neighbour, so that in a tree it is a branch.
    const around = this.#neighbours[root];
    const stem = around[random.below(around.length + 1)] ?? -1;
    for (let mover = 0; mover < shift.count; mover++) {
      for (const entity of this.#neighbours[shift.entities[mover]]) {
        if (shift.count === size) return;
        if (entity === stem || shift.rank[entity] > 0) continue;
        let down = this.#rows[entity] - this.#rows[root];
        let across = this.#cols[entity] - this.#cols[root];
        if (mirrors & 1) down = axes[0].gap[root * n + entity] - axes[0].gap[entity * n + root] - down;
        if (mirrors & 2) across = axes[1].gap[root * n + entity] - axes[1].gap[entity * n + root] - across;
        shift.add(entity, shift.rows[root] + down, shift.cols[root] + across);
      }
    }
  }

  /** One step, with all that is in the way, and now and then with the neighbours that would be left behind. */
  #push(root: number): void {
    const shift = this.#shift;
    const { n, axes } = this.#diagram;
    const direction = this.#random.below(8);
    const axis = direction & 1;
    const step = (direction & 2) - 1;
    const drags = direction >= 4;
    const along = this.#canvas.layout[axis];
    const beside = this.#canvas.layout[1 - axis];
    const { gap } = axes[axis];
    const sideGap = axes[1 - axis].gap;
    this.#step(root, axis, step);
    for (let mover = 0; mover < shift.count; mover++) {
      const entity = shift.entities[mover];
      for (let other = 0; other < n; other++) {
        const touches =
          step * (along[other] - along[entity]) === gap[step > 0 ? entity * n + other : other * n + entity];
        if (!touches || shift.rank[other] > 0) continue;
        const offset = beside[other] - beside[entity];
        if (offset < sideGap[entity * n + other] && -offset < sideGap[other * n + entity])
          this.#step(other, axis, step);
      }
      if (!drags) continue;
      for (const other of this.#neighbours[entity]) {
        const trails =
          step * (2 * (along[other] - along[entity]) - gap[entity * n + other] + gap[other * n + entity]) <= 0;
        if (trails && shift.rank[other] === 0 && this.#neighbours[other].length <= 2) this.#step(other, axis, step);
      }
    }
  }

  #step(entity: number, axis: number, step: number): void {
    this.#shift.add(entity, this.#rows[entity] + (1 - axis) * step, this.#cols[entity] + axis * step);
  }
}
