import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openInstance } from "../../../src/problems/instance.ts";
import { readDimacs } from "../../../tasks/independent-set/dimacs.ts";
import { sharedPath } from "../../support/shared.ts";
import { edgesOf } from "../max-cut/support.ts";
import { respellings } from "../respellings.ts";

const SAMPLE = "c a path\np edge 4 2\nn 1 1\ne 1 2\nc more\ne 3 2\n";

test("vertices are renumbered from 0, however the file is spelt", () => {
  expect(edgesOf(readDimacs(SAMPLE)).map(String)).toEqual(["0,1", "2,1"]);
  for (const text of respellings(SAMPLE)) expect(readDimacs(text)).toEqual(readDimacs(SAMPLE));
});

test("an edge that is listed both ways counts once or twice in the head, and once in the tables", () => {
  for (const count of [1, 2]) expect(edgesOf(readDimacs(`p col 2 ${count}\ne 1 2\ne 2 1`))).toHaveLength(1);
});

test.for([
  ["c nothing", "line 1: the file ends before the line"],
  ["p cnf 3 1\n1 2 0", 'line 1: "p cnf 3 1" is no head of a DIMACS graph'],
  ["p edge 3 3000000", "line 1: the number of edges is 3000000"],
  ["p edge 3 2\ne 1 2", "line 2: the file ends after 1 edges, but its head promises 2"],
  ["p edge 3 1\ne 1 2\ne 2 3", "line 3: the file goes on after its 1 edges"],
  ["p edge 3 1\ne 1", 'line 2: "e 1" is not an edge'],
  ["p edge 3 1\ne 1 4", "line 2: the second vertex is 4"],
  ["p edge 3 1\ne 2 2", "line 2: vertex 2 is joined to itself"],
  ["p edge 3 1\nn 1 5\ne 1 2", "line 2: vertex weights are not supported"],
])("refuses %j", ([text, message]) => {
  expect(() => readDimacs(text)).toThrow(message);
});

test("reads a BHOSLIB file", (context) => {
  const text = readFileSync(sharedPath(context, "benchmarks", "mis", "frb30-15-1.mis"), "utf8");
  expect(openInstance(readDimacs(text)).parameters).toEqual({ n: 450, m: 17_827 });
});
