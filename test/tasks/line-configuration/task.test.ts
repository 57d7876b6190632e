import { expect, test } from "vitest";
import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import * as kit from "../../../tasks/line-configuration/kit/index.ts";
import { costOf } from "../../../tasks/line-configuration/kit/limits.ts";
import { LineWalk } from "../../../tasks/line-configuration/kit/walk.ts";
import { formulate } from "../../../tasks/line-configuration/programs/reference.ts";
import { miplibNl, traits } from "../../../tasks/line-configuration/task.ts";
import { testImportedFamily } from "../imported.ts";
import { objectiveOf, runComponent } from "../stepping.ts";
import { lineOf, randomLine, WORKSHOP } from "./fixtures.ts";

/** With one splittable route for each operation, and one token, these are all. */
function candidates(files: InstanceFiles): unknown[] {
  const pairs = openInstance(files)
    .table("routing")
    .rows.map(([operation, station]) => [Number(operation), Number(station), 1]);
  const operations = [...new Set(pairs.map(([operation]) => operation))];
  const routings = operations.reduce<number[][][]>(
    (partial, operation) =>
      partial.flatMap((shares) => pairs.filter(([id]) => id === operation).map((pair) => [...shares, pair])),
    [[]],
  );
  return routings.flatMap((shares) => [[], ...operations.map((id) => [id])].map((priority) => ({ shares, priority })));
}

const BARE = {
  ...WORKSHOP,
  rate_contributions: [],
  budget_contributions: [],
  policy_meta: [],
  policy_contributions: [],
};

testImportedFamily({
  traits,
  miplibNl,
  kit,
  formulate,
  exhaustive: true,
  modelSize: [6607, 3885],
  tiny: [
    lineOf({ ...BARE, routing: [[0, 0, 0, 0, 0, ""]] }),
    lineOf(WORKSHOP, { priority_budget: 0 }),
    lineOf(WORKSHOP),
    ...[1, 2, 3, 4].map((seed) => randomLine(4, seed)),
  ],
  candidates,
});

const SHARES = [
  [0, 0, 1],
  [1, 1, 1],
];

test("the verifier takes the smallest crew and the largest indicators", async () => {
  // The crew is 6 / 4 and the rate (6 − 4) / 10. The budget is (60 − 80) / 100, or with the token the ceiling.
  const common = 2 * 1.5 - 3 * 0.2 - 10 * 0.5 * 0.2 - 0.1 * 5;
  const scored = (priority: number[]) => objectiveOf(traits, lineOf(WORKSHOP), { shares: SHARES, priority });
  expect(await scored([])).toBeCloseTo(common + 20 * 0.5 * 0.2, 12);
  expect(await scored([0])).toBeCloseTo(common - 20 * 0.5 * 0.5, 12);
});

test.for([
  { shares: [[0, 0, 1]], words: "they do not for 1." },
  { shares: [...SHARES, [0, 5, 0]], words: "has operation 0 at station 5." },
  { shares: [...SHARES, [1, 1, 0]], words: "repeats operation 1 at station 1." },
  {
    shares: [
      [0, 0, 0.5],
      [0, 1, 0.5],
      [1, 1, 1],
    ],
    words: "operation 0 at station 0 has 0.5.",
  },
  {
    shares: [
      [0, 0, 1],
      [1, 0, 1],
    ],
    words: "station 0 has 5 for 3.",
  },
  {
    shares: [
      [0, 1, 1],
      [1, 1, 1],
    ],
    words: "fails requirement 7.",
  },
  { priority: [1], words: "priority has 1." },
  { priority: [0, 0], words: "priority has 0." },
  { priority: [0], changes: { priority_budget: 0 }, words: "priority uses 1." },
  { tables: { rate_denominators: [[0, 0, 10, 0.5, 0]] }, words: "the rule of checkpoint 0 of variant 0." },
])("the verifier refuses: $words", ({ shares = SHARES, priority = [], tables, changes, words }) => {
  expect(traits.verifier(lineOf({ ...WORKSHOP, ...tables }, changes))({ shares, priority })).toMatchObject({
    violations: expect.arrayContaining([expect.stringContaining(words)]),
  });
});

test.for([
  { changes: { num_operations: 3 }, words: "routing has 2 operations, but num_operations is 3" },
  { changes: { num_variants: 2 }, words: '"rate_denominators" has 1 rows for 2 values of variant_id' },
  { changes: { num_policy_checks: 2 }, words: '"num_policy_checks" is 2' },
  { changes: { objective_staffing_weight: -1 }, words: '"objective_staffing_weight" must be a number from 0' },
  {
    tables: {
      stations: [
        [0, 0, 3, 0],
        [0, 1, 0, 4],
      ],
    },
    words: 'row 2 of the table "stations" repeats',
  },
  {
    tables: { routing: [[0, 1, 1, 2, 1, ""]] },
    words: 'row 1 of the table "routing" makes a splittable route eligible',
  },
  { tables: { policy_meta: [[7, 1, 2]] }, words: 'has "2" in column "sense_id"' },
  { tables: { policy_contributions: [[8, 0, 0, 1]] }, words: 'the unknown id 8 in "requirement_id"' },
  { tables: { rate_contributions: [[0, 0, 9, 0, 1]] }, words: "that routing does not pair" },
  { tables: { checkpoint_weights: [[0, ""]] }, words: "which is not a number" },
])("refuses faulty tables: $words", ({ tables, changes, words }) => {
  expect(() => traits.verifier(lineOf({ ...WORKSHOP, ...tables }, changes))).toThrow(words);
});

test.for([
  {
    case: "for the smallest crew",
    stations: [
      [0, 1, 0, 1],
      [1, 1, 0, 3],
    ],
  },
  {
    case: "that fits nowhere whole",
    stations: [
      [0, 1, 1, 0],
      [1, 1, 3, 0],
    ],
  },
])("the solver splits an operation $case", async ({ stations }) => {
  const files = lineOf({ ...BARE, stations, routing: [0, 1].map((station) => [0, station, 1, 4, 0, ""]) });
  const { solution, objective } = await runComponent(kit, "balanceShares", files, { seconds: 60 });
  expect(solution).toEqual({
    shares: [
      [0, 0, expect.closeTo(0.25, 6)],
      [0, 1, expect.closeTo(0.75, 6)],
    ],
    priority: [],
  });
  expect(await objectiveOf(traits, files, solution)).toBeCloseTo(objective, 9);
});

test("a walk's running cost is the cost reckoned afresh", () => {
  const data = kit.problem.read(openInstance(randomLine(12, 1)));
  const random = createRandom(1);
  const walk = new LineWalk(
    data,
    Int32Array.from(data.operations, ([route]) => 2 * route),
    random,
  );
  const costs = Array.from({ length: 3000 }, () => {
    const cost = walk.step(5 * random.next());
    expect(cost).toBeCloseTo(costOf(data, kit.configurationOf(data, walk.assignment.choices)), 8);
    return cost;
  });
  expect(new Set(costs).size).toBeGreaterThan(20);
});

test("a perturbation scales amounts by up to a tenth, and keeps ids, flags and empty cells", () => {
  const base = lineOf(WORKSHOP);
  const perturbed = miplibNl.perturb(base, createRandom(1));
  for (const name of Object.keys(WORKSHOP)) {
    const [before, after] = [base, perturbed].map((files) => openInstance(files).table(name));
    for (const [row, cells] of before.rows.entries()) {
      for (const [column, cell] of cells.entries()) {
        const now = after.rows[row][column];
        if (Number(cell) === 0 || /_id$|eligible/.test(before.columns[column])) expect(now).toBe(cell);
        else expect(Math.abs(Number(now) / Number(cell) - 1)).toSatisfy((change) => change > 0 && change <= 0.1);
      }
    }
  }
});
