import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import { readInstances } from "../../../tasks/job-shop/read.ts";
import { sharedPath } from "../../support/shared.ts";
import { respellings } from "../respellings.ts";
import { dataOf, shopOf } from "./support.ts";

const PAIRS = "2 3\n0 5 2 6 1 7\n1 8 0 0 2 9\n";
const TAILLARD =
  "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n 2 3 11 12 30 20\n" +
  "Times\n5 6 7\n8 0 9\nMachines\n1 3 2\n2 1 3\n";
const EXPECTED = shopOf(3, [0, 5, 2, 6, 1, 7], [1, 8, 0, 0, 2, 9]);

test.for([PAIRS, TAILLARD, `#+++\n# 2 by 3\n${PAIRS}`, "2 3\n1 5 3 6 2 7\n2 8 1 0 3 9", ...respellings(TAILLARD)])(
  "reads %j",
  (text) => {
    expect(readInstances(text)).toEqual([EXPECTED]);
  },
);

test("reads many instances, with titles between them", () => {
  const titled = ` +++++\n instance a1\n +++++\n 2x3 instance (Table 1), pages\n 12-34.\n${PAIRS}`;
  expect(readInstances(`${titled}${TAILLARD}${titled} +++ EOF +++\n`)).toEqual([EXPECTED, EXPECTED, EXPECTED]);
});

test("reads jobs of any length that end in -1 -1", () => {
  expect(readInstances("2 2\n0 1 -1 -1\n1 2 0 3 1 4 -1 -1")).toEqual([shopOf(2, [0, 1], [1, 2, 0, 3, 1, 4])]);
});

test("counts the operations of short jobs, and not jobs times machines", () => {
  expect(dataOf(readInstances(`200 1000\n${"0 1 -1 -1\n".repeat(200)}`)[0]).operations).toBe(200);
});

test.for([
  ["", /line 1: the file ends before the numbers of jobs/],
  ["2 3\n0 5 2 6 1 7\n", /line 2: the file ends before the line of job 2 of 2/],
  [PAIRS.replace(" 2 9", ""), /line 3: the line of job 2 of 2 should have 6 values, but has 4/],
  [`${PAIRS}1 2 0 3 2 4\n`, /line 4: the file goes on after/],
  [PAIRS.replace("2 9", "3 9"), /line 3: a machine is 3, but must lie between 0 and 2/],
  [PAIRS.replace("5", "-5"), /line 2: a duration is -5/],
  [PAIRS.replace("5", "5.5"), /line 2: a duration must be a whole number/],
  [TAILLARD.replace("Machines\n1", "1"), /line 6: "Machines" should follow/],
  ["2 2 1.5\n1 2 1 3 2 4\n1 1 1 5\n", /line 1: .*flexible job shop/],
  ["2 1\nprocessing times :\n1 2\n", /line 2: this is a flow shop/],
  ["5001 2\n", /line 1: the number of jobs is 5001/],
  ["1000 101\n", /line 1: the shop has 101,000 operations/],
  ["1 2\n0 600000000 1 600000000", /line 1: .*add up to more than/],
] as const)("refuses %j", ([text, cause]) => {
  expect(() => readInstances(text)).toThrow(UsageError);
  expect(() => readInstances(text)).toThrow(cause);
});

test.for([
  ["ft10", 100, 930],
  ["la21", 150, 1046],
  ["ta01", 225, 1231],
  ["ta71", 2000, 5464],
] as const)("reads %s, and bounds it below its optimum", ([name, operations, optimum], context) => {
  const [files] = readInstances(readFileSync(sharedPath(context, "benchmarks", "jobshop", name), "utf8"));
  const data = dataOf(files);
  expect(data.operations).toBe(operations);
  expect(data.bound).toBeLessThanOrEqual(optimum);
  expect(data.bound).toBeGreaterThan(0.8 * optimum);
});
