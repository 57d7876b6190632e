/** A tabu search for models with few rows, where it is cheap to score every pair of one step up and one step down. */

import { anneal, type Random, type Walk } from "../../../../src/kit/index.ts";
import { sum } from "../../../../src/kit/sum.ts";
import type { Method } from "../method.ts";
import { hasWholeCosts, submit } from "../problem.ts";
import { coreOf, denseColumn } from "./core.ts";
import { ceilingOf, type Reduced, reduce, targetBelow } from "./reduced.ts";
import { Violations } from "./violations.ts";

const MAX_ROWS = 40;
/** The longest that a variable rests after a step, as a share of the variables that could take its place. */
const TENURE = 0.15;
/** What a step does to a limit's weight, and otherwise to the part of it above 1. */
const RAISE = 1.2;
const FADE = 0.9995;
const CORE = { least: 60, spread: 100 };

export function coreSwaps(): Method {
  return {
    isReady: ({ data }) => data.linear.rowLower.length <= MAX_ROWS && data.integers.length >= 2,
    async turn(context, best, seconds) {
      const { data, random } = context;
      const core = await coreOf(context, best, CORE.least + random.below(CORE.spread), seconds);
      const walk = new SwapWalk(reduce(data.linear), best, core, random);
      anneal({ ...context, offer: (values) => submit(context, values) }, walk, { seconds });
    },
  };
}

/** It seeks values that meet every limit, the objective's among them, by lowering the sum of the excesses. */
class SwapWalk implements Walk<Float64Array> {
  readonly #reduced: Reduced;
  readonly #core: number[];
  readonly #random: Random;
  readonly #state: Violations;
  /** The finite sides of the rows, each as `factor` · sum ≤ `factor` · side, scaled to a typical coefficient of 1. */
  readonly #limits: { row: number; factor: number }[];
  readonly #excesses: Float64Array;
  /** By place in the core and by limit: what a step up adds. One more place adds nothing, and stands for no step. */
  readonly #effects: Float64Array;
  readonly #weights: Float64Array;
  readonly #afterFall: Float64Array;
  readonly #risers: Int32Array;
  readonly #tabuUntil: Float64Array;
  #kept: Float64Array;
  #steps = 0;

  constructor(reduced: Reduced, start: Float64Array, core: number[], random: Random) {
    const { rowLower, rowUpper } = reduced;
    const columns = core.map((variable) => denseColumn(reduced, variable));
    this.#limits = Array.from(rowLower).flatMap((lower, row) => {
      const sizes = columns.map((column) => Math.abs(column[row])).filter((size) => size > 0);
      const scale = sizes.length / sum(sizes) || 1;
      const hasUpper = rowUpper[row] < Infinity || row === rowLower.length - 1;
      return [...(hasUpper ? [{ row, factor: scale }] : []), ...(lower > -Infinity ? [{ row, factor: -scale }] : [])];
    });
    const width = this.#limits.length;
    this.#effects = new Float64Array((core.length + 1) * width);
    this.#effects.set(columns.flatMap((column) => this.#limits.map(({ row, factor }) => factor * column[row])));
    this.#reduced = reduced;
    this.#core = core;
    this.#random = random;
    this.#state = new Violations(reduced, 0);
    this.#state.reset(start);
    this.#kept = start;
    this.#excesses = new Float64Array(width);
    this.#weights = new Float64Array(width).fill(1);
    this.#afterFall = new Float64Array(width);
    this.#risers = new Int32Array(core.length + 1);
    this.#tabuUntil = new Float64Array(core.length);
  }

  remember(): void {}

  remembered(): Float64Array {
    return this.#reduced.restore(this.#kept);
  }

  step(): number {
    if (this.#state.count === 0) return this.#lowerTarget();
    this.#steps++;
    const { lower, upper, rowLower, rowUpper } = this.#reduced;
    const { values, sums } = this.#state;
    const core = this.#core;
    const effects = this.#effects;
    const excesses = this.#excesses;
    const weights = this.#weights;
    const afterFall = this.#afterFall;
    const risers = this.#risers;
    const width = excesses.length;
    const none = core.length;
    for (let limit = 0; limit < width; limit++) {
      const { row, factor } = this.#limits[limit];
      excesses[limit] = factor * (sums[row] - (factor > 0 ? rowUpper[row] : rowLower[row]));
      // A limit that is broken alone may be a cheap way round all the others, so it gets dearer.
      const isCulprit = this.#state.count === 1 && excesses[limit] > 0;
      weights[limit] = isCulprit ? weights[limit] * RAISE : 1 + (weights[limit] - 1) * FADE;
    }
    let riserCount = 0;
    for (let place = 0; place < none; place++) {
      if (this.#tabuUntil[place] < this.#steps && values[core[place]] < upper[core[place]])
        risers[riserCount++] = place;
    }
    risers[riserCount++] = none;

    let least = Infinity;
    let bestFall = none;
    let bestRise = none;
    let fallerCount = 0;
    for (let fall = 0; fall <= none; fall++) {
      if (fall < none && (this.#tabuUntil[fall] >= this.#steps || values[core[fall]] <= lower[core[fall]])) continue;
      fallerCount++;
      for (let limit = 0; limit < width; limit++) afterFall[limit] = excesses[limit] - effects[fall * width + limit];
      for (let index = 0; index < riserCount; index++) {
        const at = risers[index] * width;
        let total = 0;
        for (let limit = 0; limit < width && total < least; limit++) {
          const excess = afterFall[limit] + effects[at + limit];
          // Twice the positive part, without a branch that could not be predicted.
          total += weights[limit] * (excess + Math.abs(excess));
        }
        if (total >= least || risers[index] === fall) continue;
        least = total;
        bestFall = fall;
        bestRise = risers[index];
      }
    }
    if (bestFall < none) this.#move(bestFall, -1, riserCount);
    if (bestRise < none) this.#move(bestRise, 1, fallerCount);
    return Infinity;
  }

  #move(place: number, step: number, rivals: number): void {
    const variable = this.#core[place];
    this.#state.assign(variable, this.#state.values[variable] + step);
    this.#tabuUntil[place] = this.#steps + 1 + this.#random.below(1 + Math.ceil(TENURE * rivals));
  }

  /** Every row holds, so this is the best solution yet. A ceiling is pressed down, since no step would move it. */
  #lowerTarget(): number {
    const { cost, lower, upper, rowUpper } = this.#reduced;
    const state = this.#state;
    const objectiveRow = rowUpper.length - 1;
    state.lift();
    this.#kept = state.values.slice();
    const reached = state.sums[objectiveRow];
    rowUpper[objectiveRow] = targetBelow(reached, hasWholeCosts(this.#reduced));
    state.review(objectiveRow);
    const ceiling = ceilingOf(this.#reduced);
    if (ceiling >= 0) {
      const pressed = state.values[ceiling] - (2 * (reached - rowUpper[objectiveRow])) / cost[ceiling];
      state.assign(ceiling, Math.min(upper[ceiling], Math.max(lower[ceiling], pressed)));
    }
    return reached;
  }
}
