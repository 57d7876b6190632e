import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import type { Edge } from "../../../tasks/tsp/kit/graph/edges.ts";
import { problem } from "../../../tasks/tsp/kit/index.ts";
import { recombine } from "../../../tasks/tsp/kit/solver/recombine.ts";
import { findSubtours } from "../../../tasks/tsp/kit/solver/subtours.ts";
import { dataOf, identity, randomInstance } from "./support.ts";

const cycle = (...nodes: number[]) => nodes.map((node, index): Edge => [node, nodes[(index + 1) % nodes.length]]);
const allPairs = (nodes: number[]) =>
  nodes.flatMap((one, index) => nodes.slice(0, index).map((other): Edge => [one, other]));

/** The shortest tour over the given edges, by dynamic programming over subsets. */
function heldKarp(n: number, edges: Edge[], distance: (from: number, to: number) => number): number {
  const arcs = [...edges, ...edges.map(([from, to]): Edge => [to, from])];
  const shortest = new Float64Array(n << n).fill(Infinity);
  shortest[0] = 0;
  for (let visited = 0; visited < 1 << n; visited++) {
    for (const [from, to] of arcs) {
      if (visited & (1 << to)) continue;
      const state = (visited | (1 << to)) * n + to;
      shortest[state] = Math.min(shortest[state], shortest[visited * n + from] + distance(from, to));
    }
  }
  return shortest[((1 << n) - 1) * n];
}

test("finds the subtours of an integer solution, and none in a tour", () => {
  const ones = new Float64Array(7).fill(1);
  const found = findSubtours(7, [...cycle(0, 2, 4), ...cycle(1, 3, 5, 6)], ones);
  expect(found.map((nodes) => nodes.sort().join()).sort()).toEqual(["0,2,4", "1,3,5,6"]);
  expect(findSubtours(7, cycle(...identity(7)), ones)).toEqual([]);
});

test("finds a violated set in a connected fractional solution", () => {
  const edges: Edge[] = [...cycle(0, 1, 2), ...cycle(3, 4, 5), [0, 3], [1, 4]];
  const found = findSubtours(6, edges, Float64Array.of(0.5, 1, 1, 0.5, 1, 1, 0.5, 0.5));
  expect(found.map((nodes) => nodes.sort().join()).sort()).toEqual(["0,1,2", "3,4,5"]);
});

test.for(["EUC_2D", "EXPLICIT"])("finds and proves the best tour over any set of edges under %s", async (rule) => {
  const n = 13;
  for (let seed = 0; seed < 40; seed++) {
    const random = createRandom(seed);
    const data = dataOf(randomInstance(rule, n, seed));
    const start = random.shuffle(identity(n));
    // From a few nodes, where most of the tour is contracted, to all of them.
    const extra = allPairs(random.shuffle(identity(n)).slice(0, Math.min(n, 2 + (seed % 20))));
    const optimum = heldKarp(n, [...cycle(...start), ...extra], data.distance);
    const { tour, bound } = await recombine(data.distance, Int32Array.from(start), extra, countdown(60));
    expect([problem.objective(data, tour), bound]).toEqual([optimum, optimum]);
  }
});
