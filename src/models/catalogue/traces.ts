import type { Score } from "../../method/fitness.ts";

/** The fitness that each step added. The first step with a solution has nothing to be compared with, and gets null. */
export function stepGains({ steps }: Score): (number | null)[] {
  return steps.map(({ fitness }, index) => {
    const before = index === 0 ? null : steps[index - 1].fitness;
    return before === null || fitness === null ? null : fitness - before;
  });
}

/** Steps that ran while there was still something to gain, and gained nothing. */
export function idleSteps(score: Score): number[] {
  return stepGains(score).flatMap((gain, index) => {
    const { skipped, fitness } = score.steps[index];
    return gain === 0 && skipped === null && fitness !== 0 ? [index] : [];
  });
}
