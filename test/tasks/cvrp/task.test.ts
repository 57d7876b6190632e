import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openInstance } from "../../../src/problems/instance.ts";
import * as kit from "../../../tasks/cvrp/kit/index.ts";
import { prove } from "../../../tasks/cvrp/programs/bound.ts";
import { formulate } from "../../../tasks/cvrp/programs/reference.ts";
import { cvrpInstance } from "../../../tasks/cvrp/tables.ts";
import { describeSyntheticTask } from "../contract.ts";
import { objectiveOf, runComponent } from "../stepping.ts";
import { bruteForce, clustered, dataOf, instanceOf, randomDemands, uniform } from "./support.ts";

const shared = { kit, formulate, prove, optimum: bruteForce };

describeSyntheticTask({
  ...shared,
  task: clustered,
  digest: "5cefc753b96f969b",
  modelSize: [14_640, 14_522],
  tiny: [instanceOf("GEO", [3], 3, 1), instanceOf("EUC_2D", [1, 1, 1], 9, 3), instanceOf("ATT", [4, 2, 5, 1, 3], 9, 3)],
});

describeSyntheticTask({
  ...shared,
  task: uniform,
  digest: "164b520dadb248fb",
  modelSize: [40_400, 40_202],
  tiny: [instanceOf("MAN_3D", [0, 0, 0, 5], 5, null), instanceOf("EXPLICIT", [400, 0, 500, 101, 399], 900, null)],
});

test("the generators give a fleet that can be met at any size", () => {
  for (const task of [clustered, uniform]) {
    for (const customers of [1, 2, 7, 33]) {
      for (const seed of [0, 1, 2]) expect(dataOf(task.generator.generate(seed, { customers })).n).toBe(customers + 1);
    }
  }
  expect(dataOf(clustered.instance("seed3")).vehicles).toBe(22);
});

describe("the verifier", () => {
  const square = {
    rule: "EUC_2D",
    rows: [
      [0, 0],
      [0, 30],
      [40, 30],
      [40, 0],
    ],
  };
  const files = cvrpInstance(square, [0, 4, 5, 6], 10, 2);

  test("adds up the routes, and passes over empty ones", async () => {
    expect(await objectiveOf(uniform, files, { routes: [[1, 2], [], [3]] })).toBe(200);
  });

  test.for<[string, number[][]]>([
    ["capacity is 10, but route 1 carries 11", [[1], [2, 3]]],
    ["fixed at 2 routes with customers, but there are 3", [[1], [2], [3]]],
    ["the routes miss 2", [[1], [3]]],
    [
      "the routes repeat 1",
      [
        [1, 2],
        [3, 1],
      ],
    ],
    ["the depot is left out, but the routes have 0", [[0, 1, 2], [3]]],
  ])("says: %s", async ([message, routes]) => {
    expect(await uniform.verifier(files)({ routes })).toMatchObject({ violations: [expect.stringContaining(message)] });
  });

  test.for<[string, number[], number | null]>([
    ["the demand of node 3 exceeds", [0, 4, 5, 11], null],
    ['row 2 of the table "demands" has "0.5" in column "demand", which must be a whole number', [0, 0.5, 5, 6], null],
    ["the depot, node 0, has a demand", [1, 4, 5, 6], null],
    ['"demands" has 3 rows', [0, 4, 5], null],
    ["a whole number from 2", [0, 4, 5, 6], 1],
    ["needs, to 3", [0, 4, 5, 6], 4],
  ])("refuses tables: %s", ([message, demands, vehicles]) => {
    expect(() => uniform.verifier(cvrpInstance(square, demands, 10, vehicles))).toThrow(message);
  });

  test("accepts exactly what the kit accepts", async () => {
    const routes = fc.array(fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 2 }), { maxLength: 3 });
    const [verify, data] = [uniform.verifier(files), dataOf(files)];
    const property = fc.asyncProperty(routes, async (given) => {
      const check = await verify({ routes: given });
      if (check.feasible) expect(kit.problem.objective(data, given)).toBe(check.objective);
      else expect(() => kit.problem.objective(data, given)).toThrow();
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test("the bound is below the optimum, and not far", async () => {
  for (const seed of [0, 1, 2, 3]) {
    const files = instanceOf(seed < 3 ? "EUC_2D" : "EXPLICIT", randomDemands(6, seed), 14, seed % 2 ? 4 : null);
    const { solution } = await runComponent(kit, "sweep", files, { seconds: 0 });
    const ratio = (await prove(openInstance(files), { best: solution, seconds: 60 })).value / bruteForce(files);
    expect(ratio).toBeLessThanOrEqual(1);
    expect(ratio).toBeGreaterThan(0.7);
  }
});
