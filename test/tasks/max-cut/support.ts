import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";

/** Each pair of vertices with this probability. */
export function randomPairs(n: number, density: number, seed = 0): number[][] {
  const random = createRandom(n, density, seed);
  const pairs = Array.from({ length: n }, (_, u) => Array.from({ length: u }, (_, v) => [u, v])).flat();
  return pairs.filter(() => random.next() < density);
}

export function edgesOf(files: InstanceFiles): number[][] {
  const { rows } = openInstance(files).table("edges");
  return rows.map((row) => row.map(Number));
}

/** The highest score of any choice of 0 or 1 for each vertex. */
export function bestOfAll(files: InstanceFiles, score: (bits: number[], edges: number[][]) => number): number {
  const n = Number(openInstance(files).parameters.n);
  const edges = edgesOf(files);
  const bitsOf = (mask: number): number[] => Array.from({ length: n }, (_, vertex) => (mask >> vertex) & 1);
  return Math.max(...Array.from({ length: 2 ** n }, (_, mask) => score(bitsOf(mask), edges)));
}
