import type { Random, Walk } from "../../../../src/kit/index.ts";
import { hasWholeCosts } from "../problem.ts";
import { ceilingOf, type Reduced, targetBelow } from "./reduced.ts";
import { Violations } from "./violations.ts";

export interface WalkSettings {
  /** The moves that are scored for a step. */
  samples: number;
  /** How many of the best of them are also tried with a second move. */
  pairs: number;
  /** What a violation costs however small it is. */
  flat: number;
}

/** Moves, each with its gain. */
class Shortlist {
  readonly variables: Int32Array;
  readonly values: Float64Array;
  readonly gains: Float64Array;
  count = 0;

  constructor(capacity: number) {
    this.variables = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
    this.gains = new Float64Array(capacity);
  }

  /** The place of the largest gain, or −1. */
  best(): number {
    let best = -1;
    for (let place = 0; place < this.count; place++) {
      if (this.gains[place] > (best < 0 ? -Infinity : this.gains[best])) best = place;
    }
    return best;
  }
}

const ROWS_PER_STEP = 4;
/** Most of a long row's variables may be unable to help, so this many are looked at for each move that is wanted. */
const LOOKS_PER_SAMPLE = 20;
/** How often a move that gains nothing is made all the same. */
const FORCING = 0.1;
const TENURE = { least: 2, spread: 8 };
const STEPS_BETWEEN_RESETS = 50_000;

/**
 * A tabu search on weighted violations, after Lin, Zou and Cai's Local-MIP and Davies, Didier and Perron's
 * ViolationLS. A move makes one violated row tight. Where none gains, the violated rows get heavier.
 */
export class Walker implements Walk<Float64Array> {
  readonly #reduced: Reduced;
  readonly #random: Random;
  readonly #settings: WalkSettings;
  readonly #state: Violations;
  readonly #objectiveRow: number;
  readonly #isWhole: boolean;
  readonly #kept: Float64Array;
  readonly #firsts: Shortlist;
  readonly #seconds: Shortlist;
  /** The step until which a variable may not rise, and until which it may not fall. */
  readonly #noRise: Float64Array;
  readonly #noFall: Float64Array;
  /** It would absorb every violation, so it never worsens once there is a solution. */
  readonly #ceiling: number;
  /** Each weight is added to by more than the last, so that old violations are forgotten. */
  #increment = 1;
  #steps = 0;
  #nextLift = 0;

  constructor(reduced: Reduced, random: Random, settings: WalkSettings) {
    const { cost } = reduced;
    this.#reduced = reduced;
    this.#random = random;
    this.#settings = settings;
    this.#state = new Violations(reduced, settings.flat);
    this.#objectiveRow = reduced.rowLower.length - 1;
    this.#isWhole = hasWholeCosts(reduced);
    [this.#kept, this.#noRise, this.#noFall] = [0, 0, 0].map(() => new Float64Array(cost.length));
    [this.#firsts, this.#seconds] = [0, 0].map(() => new Shortlist(settings.samples + ROWS_PER_STEP));
    this.#ceiling = ceilingOf(reduced);
  }

  /** Goes on from these values, and keeps the weights. Feasible values are the first that `step` returns a cost for. */
  moveTo(values: Float64Array): void {
    this.#reduced.rowUpper[this.#objectiveRow] = Infinity;
    this.#state.reset(values);
    this.#nextLift = 0;
  }

  remember(): void {
    this.#kept.set(this.#state.values);
  }

  remembered(): Float64Array {
    return this.#reduced.restore(this.#kept);
  }

  step(): number {
    const state = this.#state;
    // Rounding errors gather in the sums.
    if (++this.#steps % STEPS_BETWEEN_RESETS === 0) state.reset(state.values);
    if (state.count === 0) return this.#lowerTarget();

    const firsts = this.#firsts;
    const rows = Math.min(ROWS_PER_STEP, state.count);
    const offset = this.#random.below(state.count);
    firsts.count = 0;
    for (let index = 0; index < rows; index++) {
      const place = state.count > rows ? this.#random.below(state.count) : (offset + index) % rows;
      this.#collect(firsts, state.violated[place], Math.ceil(this.#settings.samples / rows), -1);
    }
    const best = firsts.best();
    if (best < 0) this.#raiseWeights();
    else if (firsts.gains[best] > 0) this.#move(firsts.variables[best], firsts.values[best]);
    else this.#escape(best);
    return Infinity;
  }

  /** Every row holds, so this is the best solution yet. From now on only a better one satisfies the last row. */
  #lowerTarget(): number {
    if (this.#steps >= this.#nextLift) {
      this.#state.lift();
      this.#nextLift = this.#steps + this.#kept.length / this.#settings.samples;
    } else if (this.#ceiling >= 0) this.#state.lift();
    const cost = this.#state.sums[this.#objectiveRow];
    this.#reduced.rowUpper[this.#objectiveRow] = targetBelow(cost, this.#isWhole);
    this.#state.review(this.#objectiveRow);
    return cost;
  }

  /** Lists the moves that bring a violated row to its limit, or as near as the variable's bounds allow. */
  #collect(list: Shortlist, row: number, wanted: number, except: number): void {
    const { rows, lower, upper, integer, cost, rowUpper } = this.#reduced;
    const state = this.#state;
    const start = rows.starts[row];
    const end = rows.starts[row + 1];
    const shortfall = state.shortfall(row);
    const hasTarget = rowUpper[this.#objectiveRow] < Infinity;
    const full = list.count + wanted;
    let term = start + this.#random.below(end - start);
    for (let looks = Math.min(end - start, LOOKS_PER_SAMPLE * wanted); looks > 0 && list.count < full; looks--) {
      if (++term === end) term = start;
      const variable = rows.indices[term];
      const now = state.values[variable];
      const rises = shortfall * rows.values[term] > 0;
      if (rises ? now >= upper[variable] : now <= lower[variable]) continue;
      if (variable === except || (rises ? this.#noRise : this.#noFall)[variable] > this.#steps) continue;
      if (variable === this.#ceiling && hasTarget && rises === cost[variable] > 0) continue;
      let value = now + shortfall / rows.values[term];
      if (!hasTarget && upper[variable] - lower[variable] > integer[variable]) value = state.jump(variable, value);
      if (integer[variable]) {
        value = rises ? Math.max(now + 1, Math.ceil(value - 1e-9)) : Math.min(now - 1, Math.floor(value + 1e-9));
      }
      value = Math.min(upper[variable], Math.max(lower[variable], value));
      list.variables[list.count] = variable;
      list.values[list.count] = value;
      list.gains[list.count++] = state.gain(variable, value);
    }
  }

  /** No single move gains. Tries the best of them each with a move that mends what it breaks. */
  #escape(best: number): void {
    const state = this.#state;
    const firsts = this.#firsts;
    const seconds = this.#seconds;
    let chosen = best;
    let gain = firsts.gains[best];
    let partner = -1;
    let partnerValue = 0;
    for (let tries = this.#settings.pairs, first = best; tries > 0 && first >= 0; tries--, first = firsts.best()) {
      const variable = firsts.variables[first];
      const before = state.values[variable];
      state.assign(variable, firsts.values[first]);
      const row = state.worstHitBy(variable, firsts.values[first] - before);
      seconds.count = 0;
      if (row >= 0) this.#collect(seconds, row, this.#settings.samples, variable);
      state.assign(variable, before);
      const second = seconds.best();
      if (second >= 0 && firsts.gains[first] + seconds.gains[second] > gain) {
        chosen = first;
        gain = firsts.gains[first] + seconds.gains[second];
        partner = seconds.variables[second];
        partnerValue = seconds.values[second];
      }
      firsts.gains[first] = -Infinity;
    }
    if (gain <= 0) {
      this.#raiseWeights();
      if (this.#random.next() >= FORCING) return;
    }
    this.#move(firsts.variables[chosen], firsts.values[chosen]);
    if (partner >= 0) this.#move(partner, partnerValue);
  }

  /** The objective gets heavier only while all else holds, which keeps the search near the edge of feasibility. */
  #raiseWeights(): void {
    const { violated, count, weights } = this.#state;
    for (let place = 0; place < count; place++) {
      if (violated[place] !== this.#objectiveRow || count === 1) weights[violated[place]] += this.#increment;
    }
    this.#increment *= 1 + 1 / (100 + 20 * weights.length);
    if (this.#increment < 1e6) return;
    for (let row = 0; row < weights.length; row++) weights[row] = Math.max(1e-3, weights[row] / this.#increment);
    this.#increment = 1;
  }

  #move(variable: number, value: number): void {
    const wayBack = value > this.#state.values[variable] ? this.#noFall : this.#noRise;
    wayBack[variable] = this.#steps + TENURE.least + this.#random.below(TENURE.spread);
    this.#state.assign(variable, value);
  }
}
