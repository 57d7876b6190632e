import type { StepContext } from "./component.ts";

/** What a search engine needs of a step's context. */
export type SearchContext<Solution> = Pick<StepContext<unknown, Solution>, "random" | "offer" | "secondsLeft">;

/** A state that a search changes in place, and a copy of the best that it has been. */
export interface Memory<Solution> {
  /** Copies the current state aside. It is called whenever that is the best so far. */
  remember(): void;
  /** What was last copied aside. */
  remembered(): Solution;
}

export interface Walk<Solution> extends Memory<Solution> {
  /**
   * Tries one move, and makes it if it adds no more than `tolerance` to the cost. Returns the cost of the state that
   * it leaves: lower is better, and Infinity means that the state is not a feasible solution.
   */
  step(tolerance: number): number;
}

export interface Schedule {
  /** By the part of the time that has passed. Leave it out for a walk with a rule of its own, such as tabu search. */
  temperature?: (progress: number) => number;
  /** A cost that cannot be beaten, at which the search stops. */
  floor?: number;
  /** Less than all of the step's time. */
  seconds?: number;
}

/** A temperature that falls geometrically. */
export function cooling(from: number, to: number): (progress: number) => number {
  return from > 0 ? (progress) => from * (to / from) ** progress : () => 0;
}

/** Reading the clock costs more than a cheap move, so moves run in batches of about this length. */
const SECONDS_PER_BATCH = 0.001;
/** An offer is scored in full, so offers are spaced to take this part of the time at most. */
const OFFERING_SHARE = 0.01;

const QUANTILE_BITS = 14;
let quantiles: Float32Array | undefined;

/** Metropolis's rule accepts a loss below T times an exponential variate. A table spares each move a logarithm. */
function exponentialQuantiles(): Float32Array {
  const count = 2 ** QUANTILE_BITS;
  quantiles ??= new Float32Array(count).map((_, index) => -Math.log((index + 0.5) / count));
  return quantiles;
}

/** Simulated annealing. It offers the best state as it goes, and returns that state's cost. */
export function anneal<Solution>(
  context: SearchContext<Solution>,
  walk: Walk<Solution>,
  { temperature, floor = -Infinity, seconds = Infinity }: Schedule = {},
): number {
  const variates = exponentialQuantiles();
  const start = context.secondsLeft();
  const duration = Math.min(seconds, start);
  let bits = 1 + context.random.below(2 ** 31 - 1);
  let best = Infinity;
  let offered = Infinity;
  let nextOffer = 0;
  let batch = 1;

  for (let passed = 0; passed < duration && best > floor; ) {
    const heat = temperature ? temperature(passed / duration) : 0;
    for (let move = 0; move < batch; move++) {
      // Marsaglia's xorshift.
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      const cost = walk.step(heat * variates[bits >>> (32 - QUANTILE_BITS)]);
      if (cost < best) {
        best = cost;
        walk.remember();
        if (best <= floor) break;
      }
    }
    const now = start - context.secondsLeft();
    batch = now - passed < SECONDS_PER_BATCH ? 2 * batch : Math.ceil(batch / 2);
    passed = now;
    if (best < offered && passed >= nextOffer) {
      context.offer(walk.remembered());
      offered = best;
      passed = start - context.secondsLeft();
      nextOffer = passed + (passed - now) / OFFERING_SHARE;
    }
  }
  if (best < offered) context.offer(walk.remembered());
  return best;
}
