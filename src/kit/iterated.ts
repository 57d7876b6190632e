import { anneal, type Memory, type Schedule, type SearchContext } from "./annealing.ts";

/** A search that tries a change before it knows what the change is worth. */
export interface Iteration<Solution> extends Memory<Solution> {
  /** The cost of the state that the search starts from. Lower is better. */
  cost: number;
  /** Perturbs or ruins the state, repairs it, and returns its new cost: Infinity if it could not be repaired. */
  attempt(): number;
  /** Keeps what `attempt` did. */
  accept(): void;
  /** Undoes what `attempt` did. */
  reject(): void;
}

/**
 * Iterated local search, iterated greedy, or ruin and recreate. Without a temperature it accepts only what is no
 * worse. It offers the best state as it goes, and returns that state's cost.
 */
export function iterate<Solution>(
  context: SearchContext<Solution>,
  iteration: Iteration<Solution>,
  schedule?: Schedule,
): number {
  let current = iteration.cost;
  let started = false;
  const step = (tolerance: number): number => {
    // The first step stands still, so that the start is remembered even if nothing beats it.
    if (!started) {
      started = true;
      return current;
    }
    const cost = iteration.attempt();
    if (cost <= current + tolerance) {
      iteration.accept();
      current = cost;
    } else iteration.reject();
    return current;
  };
  const memory = { remember: () => iteration.remember(), remembered: () => iteration.remembered() };
  return anneal(context, { step, ...memory }, schedule);
}
