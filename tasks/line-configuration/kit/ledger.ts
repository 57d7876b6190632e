import type { Limit } from "./limits.ts";

/** The excesses of some limits, kept up to date as operations change their choices. */
export class Ledger {
  readonly excesses: Float64Array;
  /** For a hard limit this is a penalty, which the search adapts. */
  readonly charges: Float64Array;
  readonly #bounds: Float64Array;
  /** The terms by choice: those of choice c are from `starts[c]` up to `starts[c + 1]`. */
  readonly #starts: Int32Array;
  readonly #limits: Int32Array;
  readonly #coefficients: Float64Array;

  constructor(limits: Limit[], choiceCount: number) {
    this.#bounds = Float64Array.from(limits, ({ bound }) => bound);
    this.excesses = this.#bounds.map((bound) => -bound);
    this.charges = Float64Array.from(limits, ({ charge }) => charge);
    const starts = new Int32Array(choiceCount + 1);
    for (const { choices } of limits) for (const choice of choices) starts[choice + 1]++;
    for (let choice = 0; choice < choiceCount; choice++) starts[choice + 1] += starts[choice];
    this.#starts = starts;
    this.#limits = new Int32Array(starts[choiceCount]);
    this.#coefficients = new Float64Array(starts[choiceCount]);
    const next = starts.slice();
    for (const [limit, { choices, coefficients }] of limits.entries()) {
      for (let term = 0; term < choices.length; term++) {
        const slot = next[choices[term]]++;
        this.#limits[slot] = limit;
        this.#coefficients[slot] = coefficients[term];
      }
    }
  }

  /** Starts afresh from these choices, which also clears the rounding errors of earlier changes. */
  reset(choices: Int32Array): void {
    this.excesses.set(this.#bounds.map((bound) => -bound));
    for (const choice of choices) this.#shift(choice, 1);
  }

  /** Puts one choice in place of another, and returns the change in the charges. */
  move(from: number, to: number): number {
    return this.#enter(from, -1) + this.#enter(to, 1);
  }

  undo(from: number, to: number): void {
    this.#shift(to, -1);
    this.#shift(from, 1);
  }

  #enter(choice: number, sign: number): number {
    const { excesses, charges } = this;
    const limits = this.#limits;
    const coefficients = this.#coefficients;
    let change = 0;
    for (let slot = this.#starts[choice], end = this.#starts[choice + 1]; slot < end; slot++) {
      const limit = limits[slot];
      const before = excesses[limit];
      const after = before + sign * coefficients[slot];
      excesses[limit] = after;
      // Twice max(0, x) is x + |x|, which needs no branch.
      change += charges[limit] * (after + Math.abs(after) - before - Math.abs(before));
    }
    return change / 2;
  }

  /** Like `#enter`, but quicker for not reckoning the change. */
  #shift(choice: number, sign: number): void {
    const { excesses } = this;
    const limits = this.#limits;
    const coefficients = this.#coefficients;
    for (let slot = this.#starts[choice], end = this.#starts[choice + 1]; slot < end; slot++) {
      excesses[limits[slot]] += sign * coefficients[slot];
    }
  }
}
