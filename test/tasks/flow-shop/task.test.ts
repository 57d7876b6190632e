import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRandom } from "../../../src/kit/index.ts";
import * as kit from "../../../tasks/flow-shop/kit/index.ts";
import { prove } from "../../../tasks/flow-shop/programs/bound.ts";
import { formulate } from "../../../tasks/flow-shop/programs/reference.ts";
import { flowShopInstance } from "../../../tasks/flow-shop/tables.ts";
import { describeSyntheticTask } from "../contract.ts";
import { bruteForce, dataOf, flowShop, scorer, smallShops } from "./support.ts";

const generated = (jobs: number, machines: number) => flowShop.generator?.generate(1, { jobs, machines }) ?? {};

describeSyntheticTask({
  task: flowShop,
  kit,
  formulate,
  prove,
  digest: "55a11f1ffe1bb11d",
  modelSize: [12_000, 4081],
  tiny: [
    generated(1, 1),
    generated(3, 1),
    flowShopInstance([
      [0, 4, 0],
      [3, 0, 3],
      [3, 0, 3],
      [0, 0, 0],
    ]),
    generated(6, 4),
  ],
  optimum: bruteForce,
});

test("generated durations run from 1 to 100", () => {
  const { jobs, machines, duration } = dataOf(flowShop.instance("seed0"));
  expect([jobs, machines, Math.min(...duration), Math.max(...duration)]).toEqual([100, 20, 1, 100]);
});

describe("the verifier", () => {
  const files = generated(3, 2);

  test("scores any order as an independent count does", async () => {
    const property = fc.asyncProperty(smallShops, fc.nat(), async (shop, seed) => {
      const order = createRandom(seed).shuffle([...Array(dataOf(shop).jobs).keys()]);
      expect(await flowShop.verifier(shop)({ order })).toEqual({ feasible: true, objective: scorer(shop)(order) });
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.for([
    [[0, 1], /misses 2/],
    [[0, 1, 2, 1], /repeats 1/],
    [[0, 1, 2, 3], /numbered 0 to 2, but the order has 3/],
  ] as const)("names what %j violates, and the kit refuses it too", async ([order, cause]) => {
    expect(await flowShop.verifier(files)({ order })).toMatchObject({ violations: [expect.stringMatching(cause)] });
    expect(() => kit.problem.objective(dataOf(files), Int32Array.from(order))).toThrow(/offered order/);
  });

  test.for([
    ["0,1,2\n1,3,4", /2 rows, but the parameter "jobs" is 3/],
    ["0,1,2\n2,3,4\n1,5,6", /row 2 of the table "durations" has "2" in column "job", which must be 1/],
    ["0,1,2\n1,3,-4\n2,5,6", /row 2 of the table "durations" has "-4" in column "machine_1"/],
  ] as const)("refuses the table %j", ([rows, cause]) => {
    expect(() => flowShop.verifier({ ...files, "data/durations.csv": `job,machine_0,machine_1\n${rows}\n` })).toThrow(
      cause,
    );
  });
});
