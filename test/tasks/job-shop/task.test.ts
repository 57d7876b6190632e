import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as kit from "../../../tasks/job-shop/kit/index.ts";
import { prove } from "../../../tasks/job-shop/programs/bound.ts";
import { formulate } from "../../../tasks/job-shop/programs/reference.ts";
import { describeSyntheticTask } from "../contract.ts";
import { awkwardShops, bruteForce, dataOf, jobShop, shopOf } from "./support.ts";

describeSyntheticTask({
  task: jobShop,
  kit,
  formulate,
  prove,
  digest: "d172d7b05cc128bd",
  modelSize: [101_001, 201_900],
  tiny: [
    shopOf(1, [0, 4]),
    shopOf(3, [0, 2, 1, 0, 0, 2], [1, 5], [1, 0, 1, 0, 0, 3]),
    shopOf(3, [0, 3, 1, 2, 2, 2], [0, 2, 2, 1, 1, 4], [1, 4, 2, 3]),
  ],
  optimum: bruteForce,
});

test("each generated job visits every machine once, for 1 to 99", () => {
  const { jobs, machines, job, duration, onMachine } = dataOf(jobShop.instance("seed0"));
  expect([jobs, machines, Math.min(...duration), Math.max(...duration)]).toEqual([100, 20, 1, 99]);
  for (const operations of onMachine)
    expect(operations.map((operation) => job[operation])).toEqual([...Array(100).keys()]);
});

test("the generator refuses sizes whose product is past the limit", () => {
  expect(() => jobShop.generator?.generate(0, { jobs: 5000, machines: 21 })).toThrow(/105,000 operations/);
});

describe("the verifier", () => {
  const files = shopOf(2, [0, 3, 1, 2], [1, 4, 0, 0]);
  const verify = jobShop.verifier(files);

  test("scores a schedule with idle time", async () => {
    expect(
      await verify({
        start: [
          [0, 6],
          [0, 4],
        ],
      }),
    ).toEqual({ feasible: true, objective: 8 });
  });

  test.for([
    ["[[0,4]]", /2 jobs has a list of times, but there are 1/],
    ["[[0,4],[0]]", /job 1 has 1 for 2 operations/],
    ["[[-1,4],[0,4]]", /before time 0, but job 0 step 0 starts at -1/],
    ["[[0,2],[4,8]]", /Precedence.* job 0 step 1 starts at 2 instead of 3/],
    ["[[0,3],[0,4]]", /job 1 step 0 overlaps job 0 step 1 on machine 1/],
    ["[[3,6],[0,4]]", /job 0 step 0 overlaps job 1 step 1 on machine 0/],
  ] as const)("names what %s violates", async ([start, cause]) => {
    expect(await verify({ start: JSON.parse(start) })).toMatchObject({ violations: [expect.stringMatching(cause)] });
  });

  test("and the kit judge a shifted operation as a test of every pair does", async () => {
    const property = fc.asyncProperty(awkwardShops(4, 4), fc.nat(), fc.nat(20), async (shop, pick, time) => {
      const data = dataOf(shop);
      const { job, machine, duration } = data;
      const start = kit.dispatch(data, duration, 0).with(pick % data.operations, time);
      const precedes = (a: number, b: number) => start[a] + duration[a] <= start[b];
      const feasible = start.every((_, b) =>
        start
          .subarray(0, b)
          .every((_, a) => precedes(a, b) || (job[a] !== job[b] && (machine[a] !== machine[b] || precedes(b, a)))),
      );
      const schedule = kit.scheduleOf(data, start);
      const check = await jobShop.verifier(shop)(kit.problem.format(schedule));
      if (feasible) expect(check).toEqual({ feasible, objective: kit.problem.objective(data, schedule) });
      else expect(() => kit.problem.objective(data, schedule)).toThrow(/offered schedule/);
      expect(check.feasible).toBe(feasible);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.for([
    ["0,0,2,3\n1,0,0,1", /row 1 of the table "operations" has "2" in column "machine"/],
    ["0,0,0,1.5\n1,0,0,1", /row 1 of the table "operations" has "1.5" in column "duration"/],
    ["0,0,0,1\n1,1,0,1", /row 2 of the table "operations" is out of order/],
    ["1,0,0,1\n0,0,0,1", /row 1 of the table "operations" is out of order/],
    ["0,0,0,1", /job 1 has no operations/],
    ["0,0,0,0\n1,0,0,0", /every duration is 0/],
  ] as const)("refuses the table %j", ([rows, cause]) => {
    expect(() => jobShop.verifier({ ...files, "data/operations.csv": `job,step,machine,duration\n${rows}\n` })).toThrow(
      cause,
    );
  });
});
