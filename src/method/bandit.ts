import { z } from "zod";
import { clip01, EPSILON, sum } from "./numbers.ts";

/** An island's discounted reward R, exposure V and progress H, and its visit count n. */
export const Statistics = z.object({ R: z.number(), V: z.number(), H: z.number(), n: z.int() });
export type Statistics = z.infer<typeof Statistics>;

export interface Progress {
  reward: number;
  delta: number;
}

/** A new plan starts afresh, but the island keeps its visit count. */
export function freshStatistics(n = 0): Statistics {
  return { R: 0, V: 1, H: 0, n };
}

/** Equation C1. */
export function ucbScores(islands: readonly Pick<Statistics, "R" | "V" | "n">[], exploration: number): number[] {
  const visits = sum(islands.map(({ n }) => n));
  return islands.map(({ R, V, n }) => R / V + exploration * Math.sqrt(Math.log(visits) / n));
}

/** A tie goes to the lowest index. */
export function selectIsland(scores: readonly number[]): number {
  return scores.indexOf(Math.max(...scores));
}

/** Equation C2. A failed visit has no fitness and earns nothing. */
export function visitProgress(child: number | null, islandIncumbent: number, globalIncumbent: number): Progress {
  if (child === null) return { reward: 0, delta: 0 };
  const gain = child - islandIncumbent;
  return {
    reward: clip01(gain / (Math.max(globalIncumbent - islandIncumbent, 0) + EPSILON)),
    delta: Math.max(gain / (Math.abs(islandIncumbent) + EPSILON), 0),
  };
}

/** Equation C3. */
export function afterVisit({ R, V, H, n }: Statistics, { reward, delta }: Progress, discount: number): Statistics {
  return { R: discount * R + reward, V: discount * V + 1, H: discount * H + (1 - discount) * delta, n: n + 1 };
}

export function hasPlateaued({ H }: Pick<Statistics, "H">, threshold: number): boolean {
  return H < threshold;
}
