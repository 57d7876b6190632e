import { anneal } from "../../../src/kit/index.ts";
import { Cut } from "./cut.ts";
import type { MaxCutContext } from "./problem.ts";

const SPARE_THRESHOLDS = 2 ** 13;

/**
 * Simulated annealing by whole sweeps, after Isakov, Zintchenko, Rønnow and Troyer. Each sweep reads its exponential
 * variates from a random place in one table, so that a rejected flip costs one comparison.
 */
export class Annealer {
  readonly #context: MaxCutContext;
  readonly #thresholds: Float32Array;

  constructor(context: MaxCutContext) {
    this.#context = context;
    const length = context.data.n + SPARE_THRESHOLDS;
    this.#thresholds = new Float32Array(length).map(() => -Math.log(1 - context.random.next()));
  }

  /** Cools linearly between two temperatures, given in typical gains. It offers the best cut met, and returns it. */
  run(side: Uint8Array, hot: number, cold: number, seconds: number): Cut {
    const context = this.#context;
    const { data, random } = context;
    const cut = new Cut(data, side.slice());
    const best = side.slice();
    const end = Math.max(0, context.secondsLeft() - seconds);
    const duration = context.secondsLeft() - end;
    const step = (): number => {
      const left = duration > 0 ? Math.max(0, context.secondsLeft() - end) / duration : 0;
      cut.sweep(this.#thresholds, random.below(SPARE_THRESHOLDS), data.typicalGain * (cold + (hot - cold) * left));
      return -cut.weight;
    };
    anneal(
      context,
      { step, remember: () => best.set(cut.side), remembered: () => best },
      { floor: -data.ceiling, seconds },
    );
    const result = new Cut(data, best);
    result.descend();
    context.offer(result.side);
    return result;
  }
}
