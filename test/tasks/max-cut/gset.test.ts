import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { readCut, readGset } from "../../../tasks/max-cut/gset.ts";
import tasks from "../../../tasks/max-cut/task.ts";
import { sharedPath } from "../../support/shared.ts";
import { respellings } from "../respellings.ts";
import { objectiveOf } from "../stepping.ts";
import { edgesOf } from "./support.ts";

const SAMPLE = "c a comment\n3 4\n1 2 1\n2 3 -2.5e0\n2 1 3\n3 3 7\n";

test("repeated edges add up, and loops are left out", () => {
  expect(edgesOf(readGset(SAMPLE)).map(String)).toEqual(["1,0,4", "1,2,-2.5"]);
});

test("without weights, every edge weighs 1", () => {
  expect(edgesOf(readGset("3 2\n1 2\n2 3")).map(String)).toEqual(["0,1,1", "1,2,1"]);
});

test("the spelling changes nothing", () => {
  for (const text of respellings(SAMPLE)) expect(readGset(text)).toEqual(readGset(SAMPLE));
});

test.for([
  ["", "line 1: the file ends before the numbers of vertices and edges"],
  ["p edge 3 1\ne 1 2", 'line 1: "p edge 3 1" is no head of a Gset file'],
  ["300000 1\n1 2 1", "line 1: the number of vertices is 300000"],
  ["3 2\n1 2 1", "line 2: the file ends before edge 2 of 2"],
  ["3 2\n1 2 1\n2 3", 'line 3: "2 3" is not an edge'],
  ["3 1\n1 2 1\n2 3 1", "line 3: the file goes on after its 1 edges"],
  ["3 1\n0 2 1", "line 2: the first vertex is 0"],
  ["3 1\n1 2 1,5", 'line 2: "1,5" is not a number'],
  ["3 1\n1 2 1e999", "line 2: the weight Infinity is beyond"],
])("refuses %j", ([text, message]) => {
  expect(() => readGset(text)).toThrow(message);
});

test("a cut is written with −1 or with 0, but not with both", () => {
  for (const text of ["1,-1,1", "1\n0\n1\n", "+1 -1.0 1"]) expect(readCut(text)).toEqual({ side: [1, 0, 1] });
  expect(() => readCut("1 0\n-1")).toThrow('line 2: "-1" is not a side');
  expect(() => readCut("\n")).toThrow("holds no sides");
});

test("every published cut verifies to its listed value", async (context) => {
  const read = (file: string) => readFileSync(sharedPath(context, "benchmarks", file), "utf8");
  const rows = parse<Record<string, string>>(read("index.csv"), { columns: true }).filter(
    (row) => row.task === "max-cut",
  );
  expect(rows.length).toBeGreaterThan(0);
  for (const { file, solution_file, solution_value } of rows) {
    const solution = tasks[0].readSolution?.(read(solution_file));
    expect(await objectiveOf(tasks[0], readGset(read(file)), solution), file).toBe(Number(solution_value));
  }
});
