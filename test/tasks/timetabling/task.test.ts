import { describe, expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance, readInstanceFolder } from "../../../src/problems/instance.ts";
import * as kit from "../../../tasks/timetabling/kit/index.ts";
import { breaches } from "../../../tasks/timetabling/kit/rules.ts";
import { Board } from "../../../tasks/timetabling/kit/search/board.ts";
import { bySaturation, repair } from "../../../tasks/timetabling/kit/search/construction.ts";
import { Moves } from "../../../tasks/timetabling/kit/search/moves.ts";
import { formulate } from "../../../tasks/timetabling/programs/reference.ts";
import { miplibNl, traits } from "../../../tasks/timetabling/task.ts";
import { sharedPath } from "../../support/shared.ts";
import { edited, product, testImportedFamily } from "../imported.ts";
import { objectiveOf, runComponent } from "../stepping.ts";
import { randomWeek, school, timetabling } from "./support.ts";

const weekOf = (files: InstanceFiles): kit.Week => kit.problem.read(openInstance(files));
const medium = randomWeek(20, 4, 4, 1);

function subsets(items: number[], size: number): number[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, index) => subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));
}

testImportedFamily({
  traits,
  miplibNl,
  kit,
  formulate,
  exact: true,
  tiny: [
    timetabling([1, 1, 1], { courses: ["0,Only,1,3", "1,Idle,0,0"], curricula: ["0,0"], penalties: ["0,10,4"] }),
    school,
    randomWeek(3, 2, 3, 4),
    randomWeek(3, 1, 6, 5),
  ],
  candidates: (files) =>
    product(weekOf(files).courses.map(({ open, lectures }) => subsets(open, lectures))).map((slots) => ({ slots })),
  medium,
  impossible: timetabling([1, 2, 2], { courses: ["0,A,2,1", "1,B,1,1"], conflicts: ["0,1"] }),
});

describe("the verifier", () => {
  const verify = (text: string) => traits.verifier(school)({ slots: JSON.parse(text) });

  test.for([
    ["Logic twice alone, and Latin once", "[[0,3],[1],[1,4],[2]]", 6],
    ["Logic on one day, and Latin once alone", "[[0,3],[4],[1,2],[5]]", 5 + 2],
    ["Music, not Latin, without the hall", "[[0,3],[1],[1,4],[0]]", 6 + 3],
    ["Latin on one day, together with Greek beside one lecture", "[[3,4],[3],[0,1],[2]]", 5 + 5 + 2 + 1],
  ] as const)("scores %s", async ([, slots, objective]) => {
    expect(await verify(slots)).toEqual({ feasible: true, objective });
  });

  test.for([
    ["[[0,3],[1],[1,4]]", "each of the 4 courses, but the count is 3"],
    ["[[0,6],[1],[1,4],[-1]]", "0 to 5, but the timetable has 6, -1"],
    ["[[0,0],[1],[1,4],[]]", "all different, but not course 0, 3"],
    ["[[0,3],[1],[1,5],[2]]", "blackout periods, but the timetable has course 2 in slot 5 (D1P2)"],
    ["[[0,3],[1],[0,4],[2]]", "courses 0 and 2 in slot 0 (D0P0)"],
    ["[[0,3],[2],[2,4],[2]]", "at most 2 lectures, but the timetable has 3 in slot 2"],
    ["[[2,3],[2],[1,4],[0]]", "but not curriculum 0 in slot 2"],
  ])("refuses %s", async ([slots, cause]) => {
    expect(await verify(slots)).toMatchObject({ violations: expect.arrayContaining([expect.stringContaining(cause)]) });
    expect(() => kit.problem.objective(weekOf(school), JSON.parse(slots))).toThrow("infeasible");
  });

  test.for([
    ["instance.json", '"D":2', '"D":"two"', 'the parameter "D" must be a whole number'],
    ["courses", "40,Music,1,0\n", "", 'has 3 rows, but the parameter "C" is 4'],
    ["courses", "10,Greek", "30,Greek", "repeats the course_id 30"],
    ["courses", "Music,1", "Music,5", "5 lectures for 4 open slots"],
    ["courses", "Music,1", "Music,1.5", 'row 4 of the table "courses" has "1.5" in column "lectures"'],
    ["conflicts", "30,20", "30,21", 'unknown id 21 in "course2"'],
    ["curricula", "30,10", "30;10", 'unknown course "30;10"'],
    ["blackout_periods", "D1P2", "D1P3", "none of D0P0 to D1P2"],
    ["capacity_penalties", "40,20", "40,50", "repeats a course and capacity"],
  ])("refuses %s with %s as %s", ([file, from, to, cause]) => {
    expect(() => traits.verifier(edited(school, file, from, to))).toThrow(cause);
  });
});

test("a board keeps exact counts, and makes an exchange just if its true price is within the tolerance", () => {
  const week = weekOf(medium);
  const random = createRandom(1);
  const price = 6;
  const board = new Board(week, bySaturation(week, random), price);
  const moves = new Moves(week, board, random, 0.5);
  const energy = ({ clashes, crowding, isolation }: Board, timetable: kit.Timetable): number =>
    kit.penaltyOf(week, timetable) + price * (clashes.count + crowding + isolation.stacked);
  const outcomes = new Set<string>();
  for (let step = 0; step < 1500; step++) {
    if (!moves.propose()) continue;
    const { from, to, count, courses } = moves.exchange;
    const before = board.timetable();
    const other = (slot: number): number => (slot === from || slot === to ? from + to - slot : slot);
    const after = before.map((slots, course) =>
      courses.subarray(0, count).includes(course) ? slots.map(other) : slots,
    );
    const change = energy(new Board(week, after, price), after) - energy(board, before);
    board.attempt(moves.exchange, change - 0.5);
    expect(board.timetable()).toEqual(before);
    if (change > 6) continue;
    board.attempt(moves.exchange, change);
    expect(board.timetable()).toEqual(after);
    expect(board.cost).toBe(breaches(week, after).length > 0 ? Infinity : kit.penaltyOf(week, after));
    outcomes.add(board.cost < Infinity ? "feasible" : "infeasible").add(count > 2 ? "chain" : "short");
  }
  expect(outcomes.size).toBe(4);
});

test("the model of a part starts from its timetable, and gains what the timetable gains", async () => {
  const week = weekOf(medium);
  const timetable = repair(week, bySaturation(week, createRandom(1)), createRandom(1), countdown(0)) ?? [];
  for (const isFree of [(course: number) => course < 6, (_: number, slot: number) => slot >= 5 && slot <= 8]) {
    const { mip, start, timetableOf } = kit.timetableModel(week, { timetable, isFree });
    const { best } = await mip.solve(countdown(100));
    const gain =
      kit.penaltyOf(week, timetable) - kit.problem.objective(week, timetableOf(best?.values ?? new Float64Array()));
    for (const [variable, value] of start.entries()) mip.fix(variable, value);
    expect(gain).toBeGreaterThan(0);
    expect((await mip.solve(countdown(100))).best?.objective).toBeCloseTo(Number(best?.objective) + gain, 4);
  }
});

function expectLike(base: InstanceFiles, draw: InstanceFiles): void {
  const invariants = ({ courses, curricula, thresholds }: kit.Week) => ({
    open: courses.map(({ open }) => open.length),
    degrees: courses.map(({ rivals }) => rivals.length),
    induced: curricula.map((members) =>
      members.map((one) => members.map((other) => courses[one].rivals.includes(other))),
    ),
    demands: courses.map(({ lectures, minDays }) => `${lectures} ${minDays}`).sort(),
    weights: thresholds.map(({ claims }) => claims.map(({ weight }) => weight)),
    claimants: thresholds.map(({ claims }) => new Set(claims.map(({ course }) => course))),
  });
  const heaviest = ({ curricula, courses }: kit.Week): number =>
    Math.max(...curricula.map((members) => members.reduce((sum, course) => sum + courses[course].lectures, 0)));
  const openDays = ({ courses, periods }: kit.Week): number[] =>
    courses.map(({ open }) => new Set(open.map((slot) => Math.floor(slot / periods))).size);
  const [before, after] = [weekOf(base), weekOf(draw)];
  expect(invariants(after)).toEqual(invariants(before));
  expect(heaviest(after)).toBeLessThanOrEqual(heaviest(before));
  expect(openDays(after).every((days, course) => days <= openDays(before)[course])).toBe(true);
  const kept = Object.keys(base).filter((file) => draw[file] === base[file]);
  expect(kept.sort()).toEqual(["data/classroom_inventory.csv", "data/curricula.csv", "instance.json"]);
}

test("a perturbation follows from its seed, and keeps what the paper's keeps", () => {
  const draws = [1, 1, 2].map((seed) => miplibNl.perturb(medium, createRandom(seed)));
  expect(draws[0]).toEqual(draws[1]);
  expect(draws[0]).not.toEqual(draws[2]);
  for (const draw of draws) expectLike(medium, draw);
});

test.for([
  ["comp12-2idx", 11_726],
  ["comp21-2idx", 10_911],
] as const)(
  "%s has the paper's %i variables, a first timetable, and like perturbations",
  async ([name, size], context) => {
    const base = await readInstanceFolder(sharedPath(context, "miplib-nl", name));
    const draw = miplibNl.perturb(base, createRandom(1));
    expectLike(base, draw);
    for (const files of [base, draw]) expect(formulate(openInstance(files)).mip.variableCount).toBe(size);
    const { solution, objective } = await runComponent(kit, "saturation", base, { seconds: 0 });
    expect(await objectiveOf(traits, base, solution)).toBe(objective);
  },
);
