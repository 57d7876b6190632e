import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { Closure } from "../../../tasks/mining/kit/closure.ts";
import * as kit from "../../../tasks/mining/kit/index.ts";
import { formulate } from "../../../tasks/mining/programs/reference.ts";
import { miplibNl, traits } from "../../../tasks/mining/task.ts";
import { testImportedFamily } from "../imported.ts";
import { mineOf, QUARRY, randomMine } from "./fixtures.ts";

function subsetsOf(items: number[]): number[][] {
  return Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, index) => (bits >> index) & 1));
}

testImportedFamily({
  traits,
  miplibNl,
  kit,
  formulate,
  exhaustive: true,
  modelSize: [10_800, 319_508],
  tiny: [
    mineOf({ capacity: 0, projects: [[1, 5]], costs: [], dependencies: [] }),
    mineOf({ ...QUARRY, capacity: 0 }),
    mineOf(QUARRY),
    ...[1, 2, 3, 4].map((seed) => randomMine(9, seed)),
  ],
  candidates: (files) =>
    subsetsOf([...openInstance(files).table("projects").numbers("id")]).map((selected) => ({ selected })),
});

test("the verifier sums the values of the ids, and takes parameters as strings", () => {
  const verify = traits.verifier(mineOf(QUARRY, { n: "4", resource_capacity: "100.0" }));
  expect(verify({ selected: [30, 10, 20] })).toEqual({ feasible: true, objective: 60 });
});

test.for([
  [[30, 10], "but 30 lacks 20."],
  [[10, 20, 40], "above 100, but resource 1 has 110."],
  [[10, 10], "repeats 10."],
  [[0], "the selection has 0."],
] as const)("the verifier refuses %j", ([selected, words]) => {
  expect(traits.verifier(mineOf(QUARRY))({ selected })).toMatchObject({ violations: [expect.stringContaining(words)] });
});

test("the kit throws on an infeasible offer", () => {
  const mine = kit.problem.read(openInstance(mineOf(QUARRY)));
  expect(() => kit.problem.objective(mine, Uint8Array.of(1, 0, 1, 0))).toThrow("30 without 20");
  expect(() => kit.problem.objective(mine, Uint8Array.of(1, 1, 0, 1))).toThrow("resource 1");
});

test.for([
  [mineOf(QUARRY, { k: 3 }), '"dependencies" has 2 rows, but the parameter "k" is 3'],
  [mineOf(QUARRY, { k: undefined }), '"k" must be a whole number'],
  [mineOf({ ...QUARRY, projects: [[1.5, 1]] }), 'has "1.5" in column "id", which must be a whole number'],
  [mineOf(QUARRY, { resource_capacity: "" }), '"resource_capacity" must be a number'],
  [
    mineOf({
      ...QUARRY,
      projects: [
        [10, 1],
        [10, 2],
      ],
    }),
    'row 2 of the table "projects" repeats the id 10',
  ],
  [mineOf({ ...QUARRY, dependencies: [[30, 7]] }), 'row 1 of the table "dependencies" has the unknown id 7'],
  [mineOf({ ...QUARRY, costs: [[10, 0, 1]] }), 'has "0" in column "res_id", which must be a whole number from 1 to 2'],
  [mineOf({ ...QUARRY, costs: [[10, 1, -1]] }), 'has "-1" in column "cost", which must be a number of 0 or more'],
] as const)("refuses faulty tables: $1", ([files, words]) => {
  expect(() => traits.verifier(files)).toThrow(words);
});

test("a perturbation scales values and costs by up to a tenth, to whole numbers, and keeps the dependencies", () => {
  const base = mineOf({ ...QUARRY, costs: [...QUARRY.costs, [10, 2, 0.2]] });
  const perturbed = miplibNl.perturb(base, createRandom(1));
  expect(perturbed["data/dependencies.csv"]).toBe(base["data/dependencies.csv"]);
  for (const [table, column] of [
    ["projects", "npv"],
    ["resource_costs", "cost"],
  ]) {
    const [before, after] = [base, perturbed].map((files) => openInstance(files).table(table).numbers(column));
    expect(after).not.toEqual(before);
    expect(after.every(Number.isInteger)).toBe(true);
    for (const [row, was] of before.entries()) {
      if (was === 0.2) expect(after[row]).toBe(1);
      else expect(Math.abs(after[row] - was)).toBeLessThanOrEqual(0.1 * Math.abs(was) + 0.5);
    }
  }
});

test("a cut gives the heaviest closure", () => {
  for (let seed = 0; seed < 40; seed++) {
    const mine = kit.problem.read(openInstance(randomMine(8, seed)));
    const projects = [...mine.values.keys()];
    const weightOf = (project: number): number => mine.values[project] - 2;
    const weigh = (set: number[]): number =>
      set.every((project) => kit.neighbours(mine.requires, project).every((other) => set.includes(other)))
        ? set.reduce((total, project) => total + weightOf(project), 0)
        : -Infinity;
    const [closure] = new Closure(mine).cut(projects, weightOf, countdown(100)) ?? [[]];
    expect(weigh(closure)).toBe(Math.max(...subsetsOf(projects).map(weigh)));
  }
});

test("a pit keeps its dependencies, its value and its loads through any cone moves", () => {
  const mine = kit.problem.read(openInstance(randomMine(40, 1)));
  const [pit, random] = [new kit.Pit(mine), createRandom(1)];
  for (let move = 0; move < 300; move++) {
    if (!pit.gather(random.below(mine.n), 6)) continue;
    const [value, fits] = [pit.value + pit.coneValue, pit.coneFits()];
    pit.flipCone();
    expect(kit.problem.objective({ ...mine, capacity: Infinity }, pit.selected)).toBeCloseTo(value, 9);
    expect(new kit.Pit(mine, pit.selected).fits()).toBe(fits);
  }
});
