import fc from "fast-check";
import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { generator } from "../../../tasks/decap/generate.ts";
import * as kit from "../../../tasks/decap/kit/index.ts";
import { WeightingSearch } from "../../../tasks/decap/kit/weighting.ts";
import { prove } from "../../../tasks/decap/programs/bound.ts";
import { formulate } from "../../../tasks/decap/programs/reference.ts";
import { gridInstance } from "../../../tasks/decap/tables.ts";
import tasks from "../../../tasks/decap/task.ts";
import { describeSyntheticTask } from "../contract.ts";
import { runComponent } from "../stepping.ts";

const [task] = tasks;
const dataOf = (files: InstanceFiles) => kit.problem.read(openInstance(files));
const TYPES = [
  { cost: 2.15, strength: 30, radius: 1.5 },
  { cost: 0.7, strength: 14, radius: 1 },
];
const UNEVEN = gridInstance(3, TYPES, [40, 0, 21, 35, 50, 14]);

/** The statement's rules, from the raw tables: what a placement costs, or Infinity. */
function costing(files: InstanceFiles): (held: number[]) => number {
  const [types, targets] = ["types", "targets"].map((name) =>
    openInstance(files)
      .table(name)
      .rows.map((row) => row.map(Number)),
  );
  const effect = (type: number, site: number, [, x, y]: number[]): number => {
    const distance = Math.hypot(x - targets[site][1], y - targets[site][2]);
    return type >= 0 && distance <= types[type][3] ? Math.floor(types[type][2] / (1 + distance) + 0.5) : 0;
  };
  return (held) =>
    targets.every((target) => held.reduce((sum, type, site) => sum + effect(type, site, target), 0) >= target[3])
      ? Number(held.reduce((sum, type) => sum + (types[type]?.[1] ?? 0), 0).toFixed(2))
      : Infinity;
}

function optimum(files: InstanceFiles): number {
  const [types, sites] = ["types", "targets"].map((name) => openInstance(files).table(name).rows.length);
  const cost = costing(files);
  const finish = (held: number[]): number =>
    held.length === sites
      ? cost(held)
      : Math.min(...Array.from({ length: types + 1 }, (_, type) => finish([...held, type - 1])));
  return finish([]);
}

describeSyntheticTask({
  task,
  kit,
  formulate,
  prove,
  digest: "0630e2337237dad5",
  modelSize: [3600, 1800],
  tiny: [
    generator.generate(0, { side: 1 }),
    gridInstance(2, TYPES, [0, 0]),
    gridInstance(1, [{ cost: 1, strength: 5, radius: 0 }], [5, 0, 5]),
    generator.generate(0, { side: 2 }),
    UNEVEN,
  ],
  optimum,
});

test("the seeds differ by rounding alone", () => {
  const [one, other] = ["seed0", "seed1"].map((name) => dataOf(task.instance(name)).requirements);
  expect(Math.max(...one.map((requirement, target) => Math.abs(requirement - other[target])))).toBe(1);
});

test("the verifier has no tolerance, and names what is wrong", () => {
  const verify = (requirement: number, ...placements: number[][]) =>
    task.verifier(gridInstance(2, TYPES, [0, requirement]))({ placements });
  expect(verify(15, [0, 0])).toEqual({ feasible: true, objective: 2.15 });
  expect(verify(16, [0, 0])).toMatchObject({
    violations: [expect.stringContaining("too little reaches 1 (15 of 16)")],
  });
  expect(verify(0, [0, 0], [0, 2], [2, 1])).toMatchObject({
    violations: [
      "Sites are numbered 0 to 1, but the placements have 2.",
      "Types are numbered 0 to 1, but the placements have 2.",
      "A site holds at most one capacitor, but the placements repeat 0.",
    ],
  });
});

test.for([
  { types: TYPES, requirement: 31, cause: "target 0 requires 31, but can get at most 30" },
  { types: TYPES, requirement: 0.5, cause: 'row 1 of the table "targets" has "0.5" in column "requirement"' },
  {
    types: [{ cost: 0.125, strength: 1, radius: 1 }],
    requirement: 1,
    cause: 'row 1 of the table "types" has "0.125" in column "cost"',
  },
  { types: [...TYPES, { cost: 1, strength: 1, radius: 3 }], requirement: 1, cause: "no row of types has both" },
])("tables are refused where $cause", ({ types, requirement, cause }) => {
  expect(() => task.verifier(gridInstance(1, types, [requirement]))).toThrow(cause);
});

test("after any moves, the coverage, its forecasts and the verifier agree with the statement", async () => {
  const { board } = dataOf(UNEVEN);
  const [verify, cost] = [task.verifier(UNEVEN), costing(UNEVEN)];
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.nat(5), fc.nat(9)), { maxLength: 40, size: "max" }),
    async (picks) => {
      const coverage = new kit.Coverage(board, new Int8Array(6));
      const shortfall = () => coverage.slack.reduce((sum, slack) => sum + Math.max(0, -slack), 0);
      for (const [site, choice] of picks) {
        const cell = board.cells[site];
        const move = board.movesOf(coverage.held[cell])[choice];
        if (!move || !coverage.allows(cell, move)) continue;
        const forecast = shortfall() + coverage.harm(cell, move, Infinity) - coverage.relief(cell, move);
        coverage.apply(cell, move);
        expect(shortfall()).toBe(forecast);
      }
      const expected = cost([...coverage.placement()]);
      const check = await verify(kit.problem.format(coverage.placement()));
      expect([coverage.cost / 100, check.feasible ? check.objective : Infinity]).toEqual([expected, expected]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("weighting and the solver reach the optimum from the dearest placement", async () => {
  const start = new Int8Array(6);
  const search = new WeightingSearch(new kit.Coverage(dataOf(UNEVEN).board, start), createRandom(1), {
    growth: 0.05,
    memory: 0.8,
  });
  expect(Math.min(...Array.from({ length: 3000 }, () => search.step())) / 100).toBe(optimum(UNEVEN));
  const trial = { seconds: 60, parameters: { seconds: 60 }, start };
  expect((await runComponent(kit, "windowRepair", UNEVEN, trial)).objective).toBe(optimum(UNEVEN));
});

test("the bound is that of the solver's linear relaxation, rounded up", async () => {
  const instance = openInstance(generator.generate(0, { side: 6 }));
  const { bound } = await formulate(instance).mip.solve(countdown(60), { relax: true });
  expect((await prove(instance, { best: null, seconds: 60 })).value).toBe(Math.ceil(10 * bound) / 10);
});
