import fc from "fast-check";
import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { crossover } from "../../../tasks/max-cut/kit/crossover.ts";
import { randomSides } from "../../../tasks/max-cut/kit/cut.ts";
import * as kit from "../../../tasks/max-cut/kit/index.ts";
import { tabuWalk } from "../../../tasks/max-cut/kit/tabu.ts";
import { prove } from "../../../tasks/max-cut/programs/bound.ts";
import { formulate } from "../../../tasks/max-cut/programs/reference.ts";
import { isPositiveDefinite } from "../../../tasks/max-cut/semidefinite.ts";
import { weightedInstance } from "../../../tasks/max-cut/tables.ts";
import tasks from "../../../tasks/max-cut/task.ts";
import { describeSyntheticTask } from "../contract.ts";
import { objectiveOf, runComponent } from "../stepping.ts";
import { bestOfAll, edgesOf, randomPairs } from "./support.ts";

const [task] = tasks;
const dataOf = (files: InstanceFiles) => kit.problem.read(openInstance(files));
const crossing = (side: number[], edges: number[][]) =>
  edges.reduce((sum, [u, v, w]) => sum + w * (side[u] ^ side[v]), 0);
const optimum = (files: InstanceFiles) => bestOfAll(files, crossing);
const ring = (n: number) =>
  weightedInstance(
    n,
    Array.from({ length: n }, (_, u) => [u, (u + 1) % n, 1]),
  );

/** Weights of both signs and zeros, in multiples of `unit`. */
function signedGraph(n: number, seed: number, unit = 1): InstanceFiles {
  const random = createRandom(seed);
  return weightedInstance(
    n,
    randomPairs(n, 0.6, seed).map((pair) => [...pair, unit * (random.below(9) - 3)]),
  );
}

describeSyntheticTask({
  task,
  kit,
  formulate,
  prove,
  digest: "4d1b3721db6c5667",
  modelSize: [12_935, 43_740],
  tiny: [
    weightedInstance(1, []),
    weightedInstance(3, [[2, 0, -2]]),
    ring(3),
    signedGraph(6, 1, 0.25),
    signedGraph(8, 2),
  ],
  optimum,
});

test("a generated graph has the recipe's density and hubs, at any size", () => {
  for (const n of [2000, 6000]) {
    const { starts, weights } = dataOf(task.generator?.generate(3, { n }) ?? {});
    const degrees = Array.from({ length: n }, (_, vertex) => starts[vertex + 1] - starts[vertex]);
    expect(weights.length / n).toBeCloseTo(5.5, 0.7);
    expect(Math.min(...degrees)).toBe(4);
    expect(Math.max(...degrees)).toBeGreaterThan(60);
  }
});

test("the verifier names what is wrong with a cut", () => {
  expect(task.verifier(ring(3))({ side: [0, 2] })).toMatchObject({
    violations: [
      "Each of the 3 vertices has one side, but the list has 2.",
      "A side is 0 or 1, but the list has 2 for vertex 1.",
    ],
  });
});

test.for([
  { edge: [1, 1, 1], cause: 'row 2 of the table "edges" joins 1 to itself' },
  { edge: [1, 0, 1], cause: 'row 2 of the table "edges" repeats the edge 0-1' },
  { edge: [1, 3, 1], cause: 'row 2 of the table "edges" has "3" in column "v"' },
  { edge: [1, 2, 1e10], cause: 'row 2 of the table "edges" has "10000000000" in column "weight"' },
])("tables are refused where $cause", ({ edge, cause }) => {
  expect(() => task.verifier(weightedInstance(3, [[0, 1, 1], edge]))).toThrow(cause);
});

test("after any flips, the running weight is the verifier's and the plain sum", async () => {
  const property = fc.asyncProperty(fc.nat(), fc.array(fc.nat(11)), async (seed, flips) => {
    const files = signedGraph(12, seed, 0.5);
    const cut = new kit.Cut(dataOf(files), randomSides(12, createRandom(seed)));
    for (const vertex of flips) cut.flip(vertex);
    expect(cut.weight).toBeCloseTo(crossing([...cut.side], edgesOf(files)), 9);
    expect(cut.weight).toBeCloseTo(await objectiveOf(task, files, { side: [...cut.side] }), 9);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.for([1, 0.001, 1e6])("tabu search and the solver find the optimum with weights in units of %d", async (unit) => {
  const files = signedGraph(11, 3, unit);
  const walk = tabuWalk(new kit.Cut(dataOf(files), new Uint8Array(11)), createRandom(1), {
    tenure: 0.2,
    jump: 0.3,
    patience: 10,
  });
  expect(-Math.min(...Array.from({ length: 1000 }, () => walk.step(0)))).toBeCloseTo(optimum(files), 6);
  const trial = { seconds: 60, parameters: { seconds: 60 }, start: new Uint8Array(11) };
  expect((await runComponent(kit, "regionRepair", files, trial)).objective).toBeCloseTo(optimum(files), 6);
});

test("a crossover takes each piece from the parent that cuts it better", () => {
  const data = dataOf(ring(8));
  const [one, other] = [1, 5].map(
    (flaw) =>
      new kit.Cut(
        data,
        new Uint8Array(8).map((_, v) => (v % 2) ^ Number(v === flaw)),
      ),
  );
  expect(kit.problem.objective(data, crossover(one, other, createRandom(1)))).toBe(8);
});

test("the factorization tells on which side of the least eigenvalue a shift lies", () => {
  const data = dataOf(ring(5));
  const least = 2 * Math.cos(Math.PI / 5);
  const holds = (shift: number) =>
    isPositiveDefinite(data, data.weights, new Float64Array(5).fill(shift), countdown(60));
  expect([holds(least - 1e-9), holds(least + 1e-9)]).toEqual([false, true]);
});

test("the bound is exact on a complete graph, and falls back to the weights' sum without time", async () => {
  const complete = openInstance(
    weightedInstance(
      10,
      randomPairs(10, 1).map((pair) => [...pair, 1]),
    ),
  );
  expect((await prove(complete, { best: null, seconds: 60 })).value).toBe(25);
  expect((await prove(complete, { best: null, seconds: 0 })).value).toBe(45);
});
