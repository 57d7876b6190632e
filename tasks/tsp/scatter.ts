import type { Random } from "../../src/kit/random.ts";

const DEVIATION = 0.08;

/** The paper stores coordinates to six decimal places. */
export function stored(coordinate: number): number {
  return Number(coordinate.toFixed(6));
}

/** A point of one of the paper's Gaussian clusters, clipped to the unit square. */
export function clusteredPoint(random: Random, centres: number[][]): number[] {
  return random.pick(centres).map((mean) => stored(Math.min(1, Math.max(0, mean + DEVIATION * random.normal()))));
}
