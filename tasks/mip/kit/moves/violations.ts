import type { Linear } from "../linear.ts";
import { dot, termsOf } from "../sparse.ts";

/** How far a sum may pass a limit unnoticed. */
export const SLACK = 1e-7;

/** Values that need not be feasible, and a weighted penalty for the rows that they violate. */
export class Violations {
  readonly values: Float64Array;
  readonly sums: Float64Array;
  readonly weights: Float64Array;
  /** The first `count` of these are the violated rows. */
  readonly violated: Int32Array;
  count = 0;
  readonly #linear: Linear;
  readonly #places: Int32Array;
  /** One over a row's typical coefficient, which makes the violations of different rows comparable. */
  readonly #scales: Float64Array;
  /** What a violation costs however small it is, in typical coefficients. */
  readonly #flat: number;

  constructor(linear: Linear, flat: number) {
    const rowCount = linear.rowLower.length;
    this.#linear = linear;
    this.#flat = flat;
    this.values = new Float64Array(linear.cost.length);
    this.sums = new Float64Array(rowCount);
    this.weights = new Float64Array(rowCount).fill(1);
    this.violated = new Int32Array(rowCount);
    this.#places = new Int32Array(rowCount).fill(-1);
    this.#scales = this.sums.map((_, row) => {
      const [, coefficients] = termsOf(linear.rows, row);
      const logarithms = coefficients.reduce((sum, coefficient) => sum + Math.log(Math.abs(coefficient)), 0);
      return Math.exp(-logarithms / Math.max(1, coefficients.length));
    });
  }

  /** Computes every sum afresh. */
  reset(values: Float64Array): void {
    this.values.set(values);
    for (let row = 0; row < this.sums.length; row++) {
      this.sums[row] = dot(this.#linear.rows, row, values);
      this.review(row);
    }
  }

  /** By how much a row's sum must change to meet its limits. */
  shortfall(row: number): number {
    const sum = this.sums[row];
    const { rowLower, rowUpper } = this.#linear;
    if (sum > rowUpper[row] + SLACK) return rowUpper[row] - sum;
    return sum < rowLower[row] - SLACK ? rowLower[row] - sum : 0;
  }

  /** Lists the row as violated, or strikes it off. */
  review(row: number): void {
    const place = this.#places[row];
    if (this.shortfall(row) !== 0) {
      if (place >= 0) return;
      this.#places[row] = this.count;
      this.violated[this.count++] = row;
    } else if (place >= 0) {
      const last = this.violated[--this.count];
      this.violated[place] = last;
      this.#places[last] = place;
      this.#places[row] = -1;
    }
  }

  assign(variable: number, value: number): void {
    const { starts, indices, values } = this.#linear.columns;
    const change = value - this.values[variable];
    this.values[variable] = value;
    for (let term = starts[variable]; term < starts[variable + 1]; term++) {
      this.sums[indices[term]] += values[term] * change;
      this.review(indices[term]);
    }
  }

  /** How much the penalty would fall. */
  gain(variable: number, value: number): number {
    const { columns, rowLower, rowUpper } = this.#linear;
    const { starts, indices, values } = columns;
    const { sums, weights } = this;
    const change = value - this.values[variable];
    let gain = 0;
    for (let term = starts[variable], end = starts[variable + 1]; term < end; term++) {
      const row = indices[term];
      const before = sums[row];
      const after = before + values[term] * change;
      const lower = rowLower[row];
      const upper = rowUpper[row];
      const was = before > upper ? before - upper : lower - before;
      const is = after > upper ? after - upper : lower - after;
      if (was > SLACK) gain += weights[row] * (this.#flat + was * this.#scales[row]);
      if (is > SLACK) gain -= weights[row] * (this.#flat + is * this.#scales[row]);
    }
    return gain;
  }

  /** The row with the largest penalty among those that a change of this sign has pushed further out, or −1. */
  worstHitBy(variable: number, change: number): number {
    const { starts, indices, values } = this.#linear.columns;
    let worst = -1;
    let most = 0;
    for (let term = starts[variable]; term < starts[variable + 1]; term++) {
      const row = indices[term];
      const shortfall = this.shortfall(row);
      if (shortfall * values[term] * change >= 0) continue;
      const penalty = this.weights[row] * (this.#flat + Math.abs(shortfall) * this.#scales[row]);
      if (penalty <= most) continue;
      worst = row;
      most = penalty;
    }
    return worst;
  }

  /** The jump value of Luteberget and Sartor: goes on from `value`, the same way, while the penalty keeps falling. */
  jump(variable: number, value: number): number {
    const { columns, rowLower, rowUpper } = this.#linear;
    const direction = Math.sign(value - this.values[variable]);
    let reached = value;
    for (let breakpoints = 0; breakpoints < 8; breakpoints++) {
      let slope = 0;
      let stride = Infinity;
      for (let term = columns.starts[variable]; term < columns.starts[variable + 1]; term++) {
        const row = columns.indices[term];
        const rate = columns.values[term] * direction;
        const sum = this.sums[row] + columns.values[term] * (reached - this.values[variable]);
        const toEntry = rate > 0 ? rowLower[row] - sum : sum - rowUpper[row];
        const toExit = rate > 0 ? rowUpper[row] - sum : sum - rowLower[row];
        const steepness = this.weights[row] * this.#scales[row] * Math.abs(rate);
        if (toEntry > SLACK) slope -= steepness;
        if (toExit <= SLACK) slope += steepness;
        else stride = Math.min(stride, (toEntry > SLACK ? toEntry : toExit) / Math.abs(rate));
      }
      if (slope >= 0) break;
      reached += direction * stride;
    }
    return reached;
  }

  /** Moves each variable in turn the way that lowers the cost, as far as its bounds and the rows allow. */
  lift(): void {
    const { cost, columns, lower, upper, integer, rowLower, rowUpper } = this.#linear;
    for (let variable = 0; variable < cost.length; variable++) {
      if (cost[variable] === 0) continue;
      const value = this.values[variable];
      const direction = -Math.sign(cost[variable]);
      let room = direction > 0 ? upper[variable] - value : value - lower[variable];
      for (let term = columns.starts[variable]; room > 0 && term < columns.starts[variable + 1]; term++) {
        const row = columns.indices[term];
        const rate = columns.values[term] * direction;
        const spare = (rate > 0 ? rowUpper[row] : rowLower[row]) - this.sums[row];
        room = Math.min(room, spare / rate + (integer[variable] * SLACK) / (2 * Math.abs(rate)));
      }
      if (integer[variable]) room = Math.floor(room);
      if (room > 0 && room < Infinity) this.assign(variable, value + direction * room);
    }
  }
}
