import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import { readInstances } from "../../../tasks/flow-shop/read.ts";
import { flowShopInstance } from "../../../tasks/flow-shop/tables.ts";
import { sharedPath } from "../../support/shared.ts";
import { respellings } from "../respellings.ts";
import { dataOf } from "./support.ts";

const TAILLARD =
  "number of jobs, number of machines, seed and bounds :\n 3 2 77 20 10\nprocessing times :\n0 6 7\n8 4 9\n";
const PAIRS = "3 2\n0 0 1 8\n0 6 1 4\n0 7 1 9\n";
const EXPECTED = flowShopInstance([
  [0, 8],
  [6, 4],
  [7, 9],
]);

test.for([TAILLARD, PAIRS, "3 2\n0 6 7\n8 4 9", "3 2\n1 0 2 8\n1 6 2 4\n1 7 2 9", ...respellings(TAILLARD)])(
  "reads %j",
  (text) => {
    expect(readInstances(text)).toEqual([EXPECTED]);
  },
);

test("reads many instances, with titles between them", () => {
  expect(readInstances(`${TAILLARD}${TAILLARD}+++\ninstance a1\n+++\n${PAIRS}`)).toEqual([
    EXPECTED,
    EXPECTED,
    EXPECTED,
  ]);
});

test("tells the layouts apart where their rows are equally long", () => {
  const expected = [
    flowShopInstance([
      [1, 5],
      [2, 6],
      [3, 7],
      [4, 8],
    ]),
  ];
  expect(readInstances("4 2\n1 2 3 4\n5 6 7 8")).toEqual(expected);
  expect(readInstances("4 2\n0 1 1 5\n0 2 1 6\n0 3 1 7\n0 4 1 8")).toEqual(expected);
});

test.for([
  [TAILLARD.replace("8 4 9\n", ""), /line 4: the file ends before the row of machine 2 of 2/],
  [TAILLARD.replace(" 9", ""), /line 5: the row of machine 2 of 2 should have 3 values, but has 2/],
  [`${TAILLARD}1 2 3\n`, /line 6: the file goes on after/],
  [TAILLARD.replace("4", "x"), /line 5: a duration must be a whole number, but is "x"/],
  [PAIRS.replace("0 6 1 4", "1 4 0 6"), /line 3: machine 1 stands where a flow shop has machine 0/],
  ["1 1\nTimes\n1\nMachines\n1", /line 2: this is a job shop/],
  ["1000 101\n", /line 1: the shop has 101,000 operations/],
  ["2 1\n0 0\n0 0\n", /line 1: .*every duration is 0/],
] as const)("refuses %j", ([text, cause]) => {
  expect(() => readInstances(text)).toThrow(UsageError);
  expect(() => readInstances(text)).toThrow(cause);
});

test("reads Taillard's ten instances of 20 jobs, and finds his bound for the first", (context) => {
  const all = readInstances(readFileSync(sharedPath(context, "benchmarks", "flowshop", "tai20_5.txt"), "utf8"));
  expect(all).toHaveLength(10);
  expect(dataOf(all[0])).toMatchObject({ jobs: 20, machines: 5, bound: 1232 });
});
