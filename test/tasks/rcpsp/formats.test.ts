import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { UsageError } from "../../../src/errors.ts";
import { sum } from "../../../src/kit/sum.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { readInstances } from "../../../tasks/rcpsp/formats/index.ts";
import { earliestStarts, makespanOf, readProject } from "../../../tasks/rcpsp/kit/project.ts";
import { projectInstance } from "../../../tasks/rcpsp/tables.ts";
import { sharedPath } from "../../support/shared.ts";
import { respellings } from "../respellings.ts";

const PSPLIB = `********
projects : 1
jobs (incl. supersource/sink ): 4
RESOURCES
  - renewable : 2 R
  - nonrenewable : 0 N
  - doubly constrained : 0 D
PROJECT INFORMATION:
pronr. #jobs rel.date duedate tardcost MPM-Time
  1 2 0 9 1 5
PRECEDENCE RELATIONS:
jobnr. #modes #successors successors
  1 1 2 2 3
  2 1 1 4
  3 1 1 4
  4 1 0
REQUESTS/DURATIONS:
jobnr. mode duration R 1 R 2
--------
  1 1 0 0 0
  2 1 5 3 1
  3 1 2 2 6
  4 1 0 0 0
RESOURCEAVAILABILITIES:
  R 1 R 2
  4 7
********
`;
const PATTERSON = "4 2\n4 7\n0 0 0 2 2\n3\n5 3 1 1 4\n2 2 6 1 4\n0 0 0 0\n";

const expected = projectInstance(
  [
    { duration: 0, demands: [0, 0], successors: [1, 2] },
    { duration: 5, demands: [3, 1], successors: [3] },
    { duration: 2, demands: [2, 6], successors: [3] },
    { duration: 0, demands: [0, 0], successors: [] },
  ],
  [4, 7],
);

test.for([PSPLIB, PATTERSON])("format %# keeps its dummies, however it is spaced, and is refused if cut", (text) => {
  for (const form of [text, ...respellings(text)]) expect(readInstances(form)).toEqual([expected]);
  for (let length = 0; length <= text.search(/\d\D*$/); length++) {
    expect(() => readInstances(text.slice(0, length))).toThrow(UsageError);
  }
});

test.for([
  [PSPLIB, "2 1 1 4", "2 3 1 4", "line 14: job 2 has 3 modes"],
  [PSPLIB, "0 N", "2 N", "line 6: non-renewable resources are not supported"],
  [PSPLIB, "0 D", "1 D", "line 7: doubly constrained resources"],
  [PSPLIB, "projects : 1", "projects : 2", "line 2: several projects"],
  [PSPLIB, "1 2 0 9", "1 2 3 9", "line 10: a release date"],
  [PSPLIB, "4 1 0\n", "4 1 1 2\n", "line 14: the precedences form the cycle 2 → 4 → 2"],
  [PSPLIB, "4 7", "4 5", "line 22: job 3 needs 6 of resource 2, whose capacity is 5"],
  [PSPLIB, "2 1 1 4", "2 1 1 5", "line 14: successor 1 is 5"],
  [PSPLIB, "2 1 1 4", "2 1 1 4 3", "line 14: the line has 5 numbers instead of 4"],
  [PSPLIB, "): 4", "): 3", "line 14: successor 1 is 4"],
  [PSPLIB, "): 4", "): 5", "line 17: the successors of job 5 should come here"],
  [PSPLIB, "): 4", "): 5001", "line 3: the number of jobs is 5001"],
  [PATTERSON, "4 2\n", "4 2 0 0\n", "line 1: a Patterson file starts"],
  [PATTERSON, "5 3 1 1 4", "5 3 1 1 4 3", "line 5: the line goes on"],
  [PATTERSON, "5 3 1 1 4", "5 3 1 1 2", "line 5: the precedences form the cycle 2 → 2"],
  [PATTERSON, "5 3", "1000000000 3", "line 6: the durations add up"],
])("fault %# is refused with its line and cause", ([text, from, to, message]) => {
  expect(() => readInstances(text.replace(from, to))).toThrow(message);
});

test.for(["j301_1", "j6013_1", "j905_1", "j12016_1"])(
  "%s has the horizon and critical path of its head",
  (name, context) => {
    const text = readFileSync(sharedPath(context, "benchmarks", "psplib", `${name}.sm`), "utf8");
    const project = readProject(openInstance(readInstances(text)[0]));
    expect(sum(project.durations)).toBe(Number(/horizon\s*:\s*(\d+)/.exec(text)?.[1]));
    expect(makespanOf(project, earliestStarts(project))).toBe(Number(/MPM-Time\s+.*\s(\d+)\s/.exec(text)?.[1]));
  },
);
