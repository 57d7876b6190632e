import type { Random } from "../../../src/kit/index.ts";
import { cutWeight, type MaxCutData } from "./problem.ts";

/** A cut that knows what moving each vertex would gain. */
export class Cut {
  readonly data: MaxCutData;
  readonly side: Uint8Array;
  /** For each vertex, the weight of its edges to side 1 less that of its edges to side 0. */
  readonly #pull: Float64Array;
  weight = 0;

  /** It works on `side` in place. */
  constructor(data: MaxCutData, side: Uint8Array) {
    const { from, to, weights } = data;
    this.data = data;
    this.side = side;
    this.#pull = new Float64Array(data.n);
    for (let edge = 0; edge < weights.length; edge++) {
      this.#pull[from[edge]] += (2 * side[to[edge]] - 1) * weights[edge];
      this.#pull[to[edge]] += (2 * side[from[edge]] - 1) * weights[edge];
    }
    this.weight = cutWeight(data, side);
  }

  gain(vertex: number): number {
    return (2 * this.side[vertex] - 1) * this.#pull[vertex];
  }

  flip(vertex: number): void {
    const { starts, neighbours, slotWeights } = this.data;
    const pull = this.#pull;
    this.weight += this.gain(vertex);
    this.side[vertex] ^= 1;
    const change = 4 * this.side[vertex] - 2;
    for (let slot = starts[vertex], end = starts[vertex + 1]; slot < end; slot++) {
      pull[neighbours[slot]] += change * slotWeights[slot];
    }
  }

  /** Flips, in order, each vertex that loses less than `scale` times its threshold, which is at `first` + vertex. */
  sweep(thresholds: Float32Array, first: number, scale: number): void {
    const { side } = this;
    const pull = this.#pull;
    for (let vertex = 0; vertex < side.length; vertex++) {
      if ((1 - 2 * side[vertex]) * pull[vertex] < scale * thresholds[first + vertex]) this.flip(vertex);
    }
  }

  /** Flips vertices until none gains. */
  descend(): void {
    // Fractional weights leave rounding errors in the gains, which must not pass for progress.
    const negligible = 1e-12 * this.data.typicalGain;
    for (let before = -Infinity; this.weight > before; ) {
      before = this.weight;
      for (let vertex = 0; vertex < this.side.length; vertex++) if (this.gain(vertex) > negligible) this.flip(vertex);
    }
  }
}

export function randomSides(n: number, random: Random): Uint8Array {
  return new Uint8Array(n).map(() => random.below(2));
}
