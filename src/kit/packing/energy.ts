import type { Countdown } from "../clock.ts";
import { type Contacts, dot, type Geometry } from "./geometry.ts";
import { Lbfgs } from "./lbfgs.ts";

/** A variable takes part in some four contacts, each of curvature 2. */
const FIRST_SCALE = 0.125;

interface Effort {
  /** The force that may be left, as a part of that in a typical contact. */
  precision: number;
  iterations: number;
}

export const QUICK: Effort = { precision: 0.01, iterations: 300 };
export const THOROUGH: Effort = { precision: 1e-5, iterations: 3000 };

/** Soft pieces under pressure: the squared overlaps, plus the cost times the pressure. */
export class Energy implements Contacts {
  readonly reach = 0;
  readonly #geometry: Geometry;
  readonly #optimizer: Lbfgs;
  #gradient: Float64Array;
  #overlaps = 0;
  #pressure = 0;

  constructor(geometry: Geometry) {
    this.#geometry = geometry;
    this.#optimizer = new Lbfgs(geometry.prices.length);
    this.#gradient = new Float64Array(geometry.prices.length);
  }

  gap(_: number, width: number): number {
    if (width >= 0) return 0;
    this.#overlaps += width * width;
    return 2 * width;
  }

  slope(variable: number, weighted: number): void {
    this.#gradient[variable] += weighted;
  }

  /**
   * Moves `x` to a local minimum, where overlaps are about `softness` units deep. It answers with the Lagrangian there,
   * which estimates from below what the same arrangement costs once the pieces are hard.
   */
  relax(x: Float64Array, softness: number, { precision, iterations }: Effort, clock: Countdown): number {
    const { prices, pressure, unit, pieces } = this.#geometry;
    this.#pressure = softness * pressure;
    const stopping = { tolerance: precision * softness * unit, iterations, stride: unit * Math.sqrt(pieces), clock };
    this.#optimizer.minimize(this.#evaluate, x, FIRST_SCALE, stopping);
    this.#evaluate(x, this.#gradient);
    return dot(prices, x) + (2 * this.#overlaps) / this.#pressure;
  }

  readonly #evaluate = (x: Float64Array, gradient: Float64Array): number => {
    const { prices } = this.#geometry;
    for (let variable = 0; variable < prices.length; variable++) gradient[variable] = this.#pressure * prices[variable];
    this.#gradient = gradient;
    this.#overlaps = 0;
    this.#geometry.contacts(x, this);
    return this.#overlaps + this.#pressure * dot(prices, x);
  };
}
