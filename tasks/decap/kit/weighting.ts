import type { Random, Walk } from "../../../src/kit/index.ts";
import { EMPTY, type Move } from "./board.ts";
import { type Coverage, OUTSIDE } from "./coverage.ts";

interface Weighting {
  /** What a target's weight gains when no move helps it. */
  growth: number;
  /** The part of the gained weight that is kept, each time that there have been as many gains as there are targets. */
  memory: number;
}

/** In units of the board's rim: the fine for being short at all, and the typical loss that a move may cause. */
const FINE = 0.6;
const TEMPERATURE = 1.3;
/** A move is not looked at unless it gives the target this part of what it lacks. */
const FOCUS = 0.7;
const LONGEST_TENURE = 3;
/** One step in so many may overspend, which lets a capacitor jump across the grid. */
const STEPS_PER_OVERSPEND = 50;
/** How many capacitors are compared when one has to go. */
const SAMPLE = 250;
/** On a small grid, weights would fade before they had grown. */
const LEAST_STALLS_PER_FADING = 500;

/**
 * Constraint weighting, after Morris's breakout method. The placement is kept cheaper than the best feasible one, and
 * each step helps one short target. Targets that stay short gain weight, until others give way to them.
 */
export class WeightingSearch implements Walk<Int8Array> {
  readonly #coverage: Coverage;
  readonly #random: Random;
  readonly #weighting: Weighting;
  readonly #fine: number;
  readonly #frozenUntil: Float64Array;
  /** The short targets in the rows around the one being helped. */
  readonly #nearby: Int32Array;
  #nearbyCount = 0;
  #best: Int8Array;
  #record: number;
  /** The harm that the last saving did, for each unit of price. */
  #harmPerPrice = 0;
  #steps = 0;
  #stalls = 0;

  /** The coverage must be feasible. */
  constructor(coverage: Coverage, random: Random, weighting: Weighting) {
    this.#coverage = coverage;
    this.#random = random;
    this.#weighting = weighting;
    this.#fine = FINE * coverage.board.rim;
    this.#frozenUntil = new Float64Array(coverage.board.size);
    this.#nearby = new Int32Array(coverage.board.size);
    this.#best = coverage.placement();
    this.#record = coverage.price;
  }

  step(): number {
    const { short, price } = this.#coverage;
    this.#steps++;
    if (price >= this.#record) this.#economize();
    else this.#help(short.items[this.#random.below(short.size)]);
    this.#record = Math.min(this.#record, this.#coverage.cost);
    return this.#coverage.cost;
  }

  remember(): void {
    this.#best = this.#coverage.placement();
  }

  remembered(): Int8Array {
    return this.#best;
  }

  /** Removes or downgrades the capacitor that is missed least for what that saves. */
  #economize(): void {
    const coverage = this.#coverage;
    const { occupied, board, held } = coverage;
    const first = this.#random.below(occupied.size);
    let best: Move | undefined;
    let bestCell = 0;
    let least = Infinity;
    for (let count = 0; count < Math.min(SAMPLE, occupied.size); count++) {
      const cell = occupied.items[(first + count) % occupied.size];
      if (this.#frozenUntil[cell] > this.#steps) continue;
      for (const move of board.movesOf(held[cell])) {
        if (move.addedPrice >= 0) continue;
        const harm = coverage.harm(cell, move, least * -move.addedPrice, this.#fine) / -move.addedPrice;
        if (harm >= least) continue;
        best = move;
        bestCell = cell;
        least = harm;
      }
    }
    if (!best) return;
    coverage.apply(bestCell, best);
    this.#harmPerPrice = least;
  }

  /** Makes the best of the moves that help this target, unless it loses too much elsewhere. */
  #help(target: number): void {
    const coverage = this.#coverage;
    const { board, held, slack } = coverage;
    const { surroundings, span, rim } = board;
    this.#gatherNearby(target);
    const needed = FOCUS * Math.min(rim, -slack[target]);
    const spare = this.#record - coverage.price;
    const allowance = this.#steps % STEPS_PER_OVERSPEND === 0 ? Infinity : spare;
    let best: Move | undefined;
    let bestCell = 0;
    let bestGain = TEMPERATURE * rim * Math.log(1 - this.#random.next());
    for (let index = 0; index < surroundings.length; index++) {
      const cell = target - surroundings[index];
      if (held[cell] === OUTSIDE || (held[cell] === EMPTY && allowance <= board.leastPrice)) continue;
      if (this.#frozenUntil[cell] > this.#steps) continue;
      const moves = board.movesOf(held[cell]);
      for (let choice = 0; choice < moves.length; choice++) {
        const move = moves[choice];
        if (move.addedPrice >= allowance || move.changes[surroundings[index] + span] < needed) continue;
        if (!coverage.allows(cell, move)) continue;
        const debt = move.addedPrice >= spare ? move.addedPrice * this.#harmPerPrice : 0;
        const relief = this.#relief(cell, move) - debt;
        if (relief <= bestGain) continue;
        const gain = relief - coverage.harm(cell, move, relief - bestGain, this.#fine);
        if (gain <= bestGain) continue;
        best = move;
        bestCell = cell;
        bestGain = gain;
      }
    }
    if (best) {
      coverage.apply(bestCell, best);
      const tenure = best.addedPrice >= spare ? LONGEST_TENURE : 1 + this.#random.below(LONGEST_TENURE);
      this.#frozenUntil[bestCell + best.shift] = this.#steps + tenure;
    }
    if (bestGain <= 0) this.#raiseWeight(target);
  }

  #gatherNearby(target: number): void {
    const { short, board } = this.#coverage;
    this.#nearbyCount = 0;
    for (let index = 0; index < short.size; index++) {
      if (Math.abs(short.items[index] - target) <= 2 * board.span)
        this.#nearby[this.#nearbyCount++] = short.items[index];
    }
  }

  /** The weighted shortfall and fines that the move removes. Few targets are short, so this goes by them. */
  #relief(cell: number, { changes }: Move): number {
    const { slack, weights, board } = this.#coverage;
    let sum = 0;
    for (let index = 0; index < this.#nearbyCount; index++) {
      const target = this.#nearby[index];
      const place = target - cell + board.span;
      if (place < 0 || place >= changes.length || changes[place] <= 0) continue;
      sum += weights[target] * (changes[place] < -slack[target] ? changes[place] : this.#fine - slack[target]);
    }
    return sum;
  }

  #raiseWeight(target: number): void {
    const { weights, board } = this.#coverage;
    const { growth, memory } = this.#weighting;
    weights[target] += growth;
    if (++this.#stalls % Math.max(LEAST_STALLS_PER_FADING, board.cells.length) > 0) return;
    for (let cell = 0; cell < weights.length; cell++) weights[cell] = 1 + memory * (weights[cell] - 1);
  }
}
