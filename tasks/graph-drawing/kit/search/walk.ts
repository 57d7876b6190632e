import type { Random, Walk } from "../../../../src/kit/index.ts";
import { sum } from "../../../../src/kit/sum.ts";
import { copyLayout, type Diagram, type Layout } from "../diagram.ts";
import { Canvas } from "./canvas.ts";
import { Moves } from "./moves.ts";

const STEPS_PER_ENTITY_AND_SURCHARGE = 100;

/** Temperatures and prices are multiples of these. */
interface Scales {
  /** What it costs to stretch an edge by the size of an entity. */
  cost: number;
  /** The area of an entity. */
  cells: number;
}

export function scalesOf({ n, axes, edges, centreWeight }: Diagram): Scales {
  const [height, width] = axes.map(({ gap }) => (n > 1 ? sum(gap) / (n * (n - 1)) : 1));
  const weight = edges.reduce((total, edge) => total + edge.weight / edges.length, centreWeight) || 1;
  return { cost: weight * Math.sqrt(height * width), cells: height * width };
}

/** Random moves on a layout whose entities may overlap, at a price, as in Sechen's TimberWolf. */
export class LayoutWalk implements Walk<Layout> {
  readonly canvas: Canvas;
  /** While this is set, a pair's price rises for as long as it overlaps, which drives the walk to a feasible layout. */
  insists = false;
  readonly #moves: Moves;
  readonly #best: Layout;
  readonly #unitPrice: number;
  #stepsToSurcharge = 0;

  constructor(diagram: Diagram, start: Layout, random: Random, price: number) {
    const { cost, cells } = scalesOf(diagram);
    this.canvas = new Canvas(diagram, start);
    this.#moves = new Moves(diagram, this.canvas, random);
    this.#best = copyLayout(start);
    this.#unitPrice = cost / cells;
    this.setPrice(price);
  }

  /** What it costs for one entity to cover another, in units of `Scales.cost`. */
  setPrice(price: number): void {
    this.canvas.overlaps.price = price * this.#unitPrice;
  }

  step(tolerance: number): number {
    const { canvas } = this;
    if (this.insists && this.#stepsToSurcharge-- === 0) {
      this.#stepsToSurcharge = STEPS_PER_ENTITY_AND_SURCHARGE * this.#best[0].length;
      if (canvas.overlaps.count > 0) canvas.overlaps.surcharge();
    }
    canvas.attempt(this.#moves.propose(), tolerance);
    return canvas.cost;
  }

  remember(): void {
    this.#best[0].set(this.canvas.layout[0]);
    this.#best[1].set(this.canvas.layout[1]);
  }

  remembered(): Layout {
    return this.#best;
  }
}
