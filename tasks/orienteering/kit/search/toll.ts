/**
 * What a tour pays, in prize, for its length: the augmented Lagrangian of the limit (Hestenes, Powell and Rockafellar).
 * A search under it crosses the limit freely, so that it can add a node in one place and drop another elsewhere later.
 */
export class Toll {
  readonly #limit: number;
  /** How fast the rate rises with the length. */
  readonly #stiffness: number;
  readonly #leastMultiplier: number;
  readonly #mostMultiplier: number;
  #multiplier: number;

  /** The rate starts as `rate` at the limit, and is twice that at `span` beyond it. */
  constructor(limit: number, rate: number, span: number) {
    this.#limit = limit;
    this.#stiffness = rate / span;
    this.#multiplier = rate;
    this.#leastMultiplier = rate / 100;
    this.#mostMultiplier = rate * 100;
  }

  /** The price of one more unit of length. */
  rate(length: number): number {
    return Math.max(0, this.#multiplier + this.#stiffness * (length - this.#limit));
  }

  /** What it costs to go from `length` to `length + change`. */
  of(length: number, change: number): number {
    const before = this.rate(length);
    const after = this.rate(length + change);
    return ((after - before) * (after + before)) / (2 * this.#stiffness);
  }

  /** Raises the rate by this part if the tour is too long, and lowers it otherwise. */
  drift(length: number, part: number): void {
    const multiplier = this.#multiplier * (length > this.#limit ? 1 + part : 1 - part);
    if (multiplier > this.#leastMultiplier && multiplier < this.#mostMultiplier) this.#multiplier = multiplier;
  }
}
