import { clip01, EPSILON, mean } from "./numbers.ts";
import type { SearchSettings } from "./settings.ts";

/**
 * Equations C5 and C6: each step's share of the gain that was still open when it began.
 * `bestSoFar` holds y_1 to y_m, and `firstStepMean` is equation C4 over earlier programs.
 */
export function stepContributions(
  bestSoFar: readonly number[],
  firstStepMean: number,
  globalIncumbent: number,
): number[] {
  const last = bestSoFar.length - 1;
  return bestSoFar.map((after, step) => {
    const before = step === 0 ? firstStepMean : bestSoFar[step - 1];
    const goal = step === last ? Math.max(globalIncumbent, after) : bestSoFar[last];
    return goal <= before ? 0 : clip01((after - before) / (goal - before + EPSILON));
  });
}

export type ReviewSettings = Pick<SearchSettings, "reviewMin" | "reviewMax" | "reviewSensitivity">;

/** Equations C7 and C8, for a history that is not empty. */
export function reviewProbability(history: readonly number[], settings: ReviewSettings): number {
  const { reviewMin, reviewMax, reviewSensitivity } = settings;
  return reviewMin + (reviewMax - reviewMin) / (1 + reviewSensitivity * Math.sqrt(mean(history)));
}
