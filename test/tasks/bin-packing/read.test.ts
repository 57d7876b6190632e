import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { problem } from "../../../tasks/bin-packing/kit/index.ts";
import { readInstances } from "../../../tasks/bin-packing/read.ts";
import { packingInstance } from "../../../tasks/bin-packing/tables.ts";
import { sharedPath } from "../../support/shared.ts";
import { respellings } from "../respellings.ts";

const whole = packingInstance(10, [6, 6, 3]);
const LIBRARY = "2\n a_00\n 10 3 2\n6\n6\n3\n b_01\n 100.0 3 1\n36.6\n35.05\n28.35\n";
const PLAIN = "3\n10\n6\n6\n3\n";
const DEMANDS = "2\n10\n6 2\n3 1\n";

test.for([
  { text: LIBRARY, expected: [whole, packingInstance(10_000, [3660, 3505, 2835])] },
  { text: "a_00\n10.0 3 2\n6\n6\n3\n", expected: [whole] },
  { text: PLAIN, expected: [whole] },
  { text: DEMANDS, expected: [whole] },
])("layout %# is read exactly, however it is spaced, and is refused if cut", ({ text, expected }) => {
  for (const form of [text, ...respellings(text)]) expect(readInstances(form)).toEqual(expected);
  const lines = text.trim().split("\n");
  for (const count of lines.keys()) expect(() => readInstances(lines.slice(0, count).join("\n"))).toThrow(UsageError);
});

test.for([
  [LIBRARY.replace("10 3", "10 4"), 'line 7: item 4 of 4 should come here, not "b_01"'],
  [LIBRARY.replace("10 3", "10 2"), "line 6: the name of instance 2 should come here"],
  [LIBRARY.replace("36.6", "36,6"), 'line 9: "36,6" is not a number'],
  [`${PLAIN}4\n`, "line 6: the file goes on after its 3 sizes"],
  ["1\n10\n11\n", "line 3: the size 11 is above the capacity of 10"],
  ["1\n10\n0\n", "line 3: a size must be above 0"],
  ["1\n10 10\n3 4\n", "line 2: the line should hold one capacity"],
  ["2\n10\n1 6\n2 5 1\n", "line 4: the line should hold a size and its demand"],
  ["100001\n10\n", "line 1: the number of items is 100001"],
  ["2\n10\n3 100000\n4 1\n", "line 4: the demands add up to more than 100,000"],
  ["1\n1000000000\n0.5\n", "line 2: the capacity is more than 1,000,000,000 steps of 0.1"],
])("fault %# is refused with its line and cause", ([text, message]) => {
  expect(() => readInstances(text)).toThrow(message);
});

test.for([
  ["binpack1.txt", 120, 48],
  ["binpack4.txt", 1000, 399],
] as const)("%s holds twenty instances, and the first has its optimum as its bound", ([name, n, bound], context) => {
  const instances = readInstances(readFileSync(sharedPath(context, "benchmarks", "binpacking", name), "utf8"));
  expect(instances).toHaveLength(20);
  expect(problem.read(openInstance(instances[0]))).toMatchObject({ n, capacity: 150, bound });
});
