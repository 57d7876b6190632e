import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openInstance } from "../../../src/problems/instance.ts";
import * as kit from "../../../tasks/orienteering/kit/index.ts";
import { prove } from "../../../tasks/orienteering/programs/bound.ts";
import { formulate } from "../../../tasks/orienteering/programs/reference.ts";
import { orienteeringInstance } from "../../../tasks/orienteering/tables.ts";
import { describeSyntheticTask } from "../contract.ts";
import { objectiveOf } from "../stepping.ts";
import { bruteForce, dataOf, orienteering, randomInstance } from "./support.ts";

describeSyntheticTask({
  task: orienteering,
  kit,
  formulate,
  prove,
  digest: "bfd4d47584cdce87",
  modelSize: [250_498, 250_501],
  tiny: [
    randomInstance("GEO", 1, 5),
    randomInstance("EUC_2D", 2, 1000),
    randomInstance("ATT", 3, 0),
    randomInstance("EXPLICIT", 5, 130),
    randomInstance("MAN_3D", 7, 600),
  ],
  optimum: bruteForce,
});

test("an instance has the paper's limit, and prizes from 1 to 100", () => {
  const { limit, prize } = dataOf(orienteering.instance("seed0"));
  expect([limit, prize[0]]).toEqual([8944, 0]);
  expect(prize.subarray(1).every((amount) => amount >= 1 && amount <= 100)).toBe(true);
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
  const files = orienteeringInstance(square, [1, 2, 4, 8], 120);

  test("counts the depot's prize, and lets a tour equal the limit", async () => {
    expect(await objectiveOf(orienteering, files, { tour: [0] })).toBe(1);
    expect(await objectiveOf(orienteering, files, { tour: [0, 1, 2] })).toBe(7);
  });

  test.for<[string, number[]]>([
    ["limit on the length is 120, but the tour measures 140", [0, 1, 2, 3]],
    ["its first node is 1", [1, 0]],
    ["but is empty", []],
    ["the tour repeats 0", [0, 1, 0]],
    ["the tour has 4", [0, 4]],
  ])("says: %s", async ([message, tour]) => {
    expect(await orienteering.verifier(files)({ tour })).toMatchObject({
      violations: [expect.stringContaining(message)],
    });
  });

  test("refuses tables with a negative limit or prize", () => {
    expect(() => orienteering.verifier(orienteeringInstance(square, [1, 2, 4, 8], -1))).toThrow(
      'the parameter "limit"',
    );
    expect(() => orienteering.verifier(orienteeringInstance(square, [1, -2, 4, 8], 9))).toThrow(
      'row 2 of the table "prizes" has "-2" in column "prize"',
    );
  });

  test("accepts exactly what the kit accepts", async () => {
    const [verify, data] = [orienteering.verifier(files), dataOf(files)];
    const property = fc.asyncProperty(fc.array(fc.nat(4), { maxLength: 4 }), async (tour) => {
      const check = await verify({ tour });
      if (check.feasible) expect(kit.problem.objective(data, tour)).toBe(check.objective);
      else expect(() => kit.problem.objective(data, tour)).toThrow();
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test("the bound holds for edges that its first graph lacks, and is well below the total prize", async () => {
  for (const seed of [0, 1, 2, 3]) {
    const files = seed % 2 ? randomInstance("EXPLICIT", 13, 90, seed) : randomInstance("EUC_2D", 13, 180, seed);
    const { value } = await prove(openInstance(files), { best: { tour: [0] }, seconds: 60 });
    expect(value).toBeGreaterThanOrEqual(bruteForce(files));
    expect(value).toBeLessThan(0.8 * dataOf(files).totalPrize);
  }
});
