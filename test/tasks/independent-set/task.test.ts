import fc from "fast-check";
import { expect, test } from "vitest";
import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import * as kit from "../../../tasks/independent-set/kit/index.ts";
import { SwapSearch } from "../../../tasks/independent-set/kit/swaps.ts";
import { weightingWalk } from "../../../tasks/independent-set/kit/weighting.ts";
import { prove } from "../../../tasks/independent-set/programs/bound.ts";
import { formulate } from "../../../tasks/independent-set/programs/reference.ts";
import { graphInstance } from "../../../tasks/independent-set/tables.ts";
import tasks from "../../../tasks/independent-set/task.ts";
import { describeSyntheticTask } from "../contract.ts";
import { bestOfAll, edgesOf, randomPairs } from "../max-cut/support.ts";
import { runComponent } from "../stepping.ts";

const [task] = tasks;
const dataOf = (files: InstanceFiles) => kit.problem.read(openInstance(files));
const randomGraph = (n: number, density: number, seed = 0) => graphInstance(n, randomPairs(n, density, seed));
const sizeOf = (bits: number[], edges: number[][]) =>
  edges.some(([u, v]) => bits[u] && bits[v]) ? -1 : bits.filter(Boolean).length;
const optimum = (files: InstanceFiles) => bestOfAll(files, sizeOf);
/** Separate rings of five, on which cliques bound the optimum badly. */
const pentagons = (count: number) =>
  graphInstance(
    5 * count,
    Array.from({ length: 5 * count }, (_, u) => [u, u - (u % 5) + ((u + 1) % 5)]),
  );

describeSyntheticTask({
  task,
  kit,
  formulate,
  prove,
  digest: "4804935c8bbbbb07",
  modelSize: [1500, 11_964],
  tiny: [graphInstance(1, []), graphInstance(3, []), randomGraph(4, 1), pentagons(1), randomGraph(10, 0.4)],
  optimum,
});

test("the verifier names what is wrong with a set", () => {
  expect(task.verifier(pentagons(1))({ vertices: [0, 1, 1, 5] })).toMatchObject({
    violations: [
      "Vertices are numbered 0 to 4, but the set has 5.",
      "Each vertex is listed only once, but the set repeats 1.",
      "No two chosen vertices are adjacent, but the set has both ends of 0-1.",
    ],
  });
});

test("the verifier and the kit accept exactly the independent sets", async () => {
  const property = fc.asyncProperty(fc.nat(), fc.uniqueArray(fc.nat(9), { maxLength: 5 }), async (seed, vertices) => {
    const files = randomGraph(10, 0.2, seed);
    const chosen = new Uint8Array(10).map((_, vertex) => Number(vertices.includes(vertex)));
    const size = sizeOf([...chosen], edgesOf(files));
    const score = () => kit.problem.objective(dataOf(files), chosen);
    expect(await task.verifier(files)({ vertices })).toMatchObject(
      size < 0 ? { feasible: false } : { objective: size },
    );
    if (size < 0) expect(score).toThrow("has the edge");
    else expect(score()).toBe(size);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a descent leaves no free vertex and no trade, and a rollback undoes a perturbation", () => {
  const property = fc.property(fc.nat(), (seed) => {
    const files = randomGraph(14, 0.3, seed);
    const edges = edgesOf(files);
    const selection = new kit.Selection(dataOf(files), new Uint8Array(14));
    const search = new SwapSearch(selection, createRandom(seed));
    search.descend();
    search.commit();
    const bits = [...selection.chosen];
    for (const [u, v] of randomPairs(14, 1)) {
      const traded = bits.map((bit, w) => (w === u || w === v ? 1 : bit));
      for (const dropped of bits.keys()) expect(sizeOf(traded.with(dropped, 0), edges) <= selection.size).toBe(true);
    }
    search.force(bits.indexOf(0));
    search.descend();
    search.rollBack();
    expect(selection).toEqual(new kit.Selection(selection.graph, Uint8Array.from(bits)));
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});

test.for([1, 2, 3])("edge weighting and the solver reach the optimum from nothing, on graph %d", async (seed) => {
  const files = randomGraph(12, 0.35, seed);
  const walk = weightingWalk(dataOf(files), new Uint8Array(12), createRandom(seed), 4);
  expect(-Math.min(...Array.from({ length: 1000 }, () => walk.step(0)))).toBe(optimum(files));
  const trial = { seconds: 60, parameters: { seconds: 60 }, start: new Uint8Array(12) };
  expect((await runComponent(kit, "regionRepair", files, trial)).objective).toBe(optimum(files));
  expect((await prove(openInstance(files), { best: null, seconds: 60 })).value).toBeGreaterThanOrEqual(optimum(files));
});

test("the bound is theta, √5 for each ring of five, and falls back to cliques without time", async () => {
  const instance = openInstance(pentagons(10));
  expect((await prove(instance, { best: null, seconds: 60 })).value).toBe(22);
  expect((await prove(instance, { best: null, seconds: 0 })).value).toBe(30);
});
