import fc from "fast-check";
import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import * as kit from "../../../tasks/rcpsp/kit/index.ts";
import { sampleList } from "../../../tasks/rcpsp/kit/priorities.ts";
import { windowModel } from "../../../tasks/rcpsp/kit/window-model.ts";
import { prove } from "../../../tasks/rcpsp/programs/bound.ts";
import { formulate } from "../../../tasks/rcpsp/programs/reference.ts";
import { refutes, withImpliedResources } from "../../../tasks/rcpsp/proof/refute.ts";
import { projectInstance } from "../../../tasks/rcpsp/tables.ts";
import { describeSyntheticTask } from "../contract.ts";
import { objectiveOf, runComponent } from "../stepping.ts";
import { bruteForce, plainly, randomProject, rcpsp } from "./support.ts";

describeSyntheticTask({
  task: rcpsp,
  kit,
  formulate,
  prove,
  digest: "e1bb61f2d3041d84",
  modelSize: [33_602, 2401],
  tiny: [
    projectInstance([{ duration: 0, demands: [0], successors: [] }], [0]),
    randomProject(3, 1, { resources: 0 }),
    randomProject(5, 2),
    randomProject(6, 3),
  ],
  optimum: bruteForce,
});

const seeds = (count: number): number[] => [...Array(count).keys()];

test("a larger project keeps the paper's arcs per activity", () => {
  const { table } = openInstance(rcpsp.generator?.generate(0, { n: 850, resources: 5 }) ?? {});
  expect(table("precedences").rows.length / 850).toBeCloseTo(242 / 85, 0);
});

test("the verifier agrees with a check of every time, on any starts", async () => {
  const outcomes = new Set<boolean>();
  const starts = fc.array(fc.nat(7), { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(fc.nat(), starts, async (seed, start) => {
    const files = randomProject(4, seed);
    const { fits } = plainly(files);
    const { feasible } = await rcpsp.verifier(files)({ start });
    outcomes.add(feasible);
    return feasible === start.every((time, activity) => fits(new Map(start.entries()), activity, time));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  expect(outcomes.size).toBe(2);
});

const activity = (successors: number[] = []) => ({ duration: 2, demands: [2], successors });
const three = projectInstance([activity([1]), activity(), activity()], [3]);

test.for([
  [[0, 2], "Each of the 3 activities has one start, but the list has 2."],
  [[-2, 0, 2], "No activity starts before time 0, but the start is negative for 0."],
  [[2, 0, 4], "Every precedence holds, but activity 1 starts before 0 finishes."],
  [[0, 2, 3], "No resource is used beyond its capacity, but resource 0 needs 4 of 3 at time 3."],
] as const)("the verifier names what %j breaks, and the kit refuses it", async ([start, message]) => {
  expect(await rcpsp.verifier(three)({ start })).toMatchObject({ violations: [message] });
  expect(() => kit.problem.objective(kit.problem.read(openInstance(three)), Int32Array.from(start))).toThrow("offered");
});

test.for([
  ["data/precedences.csv", "before,after\n0,1\n1,0\n", "a cycle through activity"],
  ["data/precedences.csv", "before,after\n0,3\n", 'row 1 of the table "precedences" has "3" in column "after"'],
  ["data/resources.csv", "id,capacity\n0,1\n", 'row 1 of the table "activities" has "2" in column "demand_0"'],
  ["data/resources.csv", "id,capacity\n1,3\n", "ids run from 0 in order"],
])("a folder with a wrong %s is refused", ([file, text, cause]) => {
  expect(() => rcpsp.verifier({ ...three, [file]: text })).toThrow(cause);
});

test("the serial scheme starts each activity as early as it can, at any scale of times and amounts", () => {
  for (const seed of seeds(30)) {
    const resources = 1 + (seed % 10);
    const files = randomProject(12, seed, { resources });
    const data = kit.problem.read(openInstance(files));
    const list = sampleList(data, data.durations, 0.1, createRandom(seed));
    const { fits } = plainly(files);
    const expected = new Map<number, number>();
    for (const next of list)
      expected.set(
        next,
        seeds(40).findIndex((time) => fits(expected, next, time)),
      );

    for (const [time, amount] of [
      [1, 1],
      [1e7, 1.6e8],
    ]) {
      const scaled = kit.problem.read(openInstance(randomProject(12, seed, { resources, time, amount })));
      const scheduler = new kit.Scheduler(scaled);
      const makespan = scheduler.schedule(list);
      expect([...scheduler.save().start]).toEqual(seeds(12).map((id) => time * Number(expected.get(id))));
      expect(scheduler.justify()).toBeLessThanOrEqual(makespan);
      const justified = scheduler.save();
      expect(kit.problem.objective(scaled, justified.start)).toBe(justified.makespan);
    }
  }
});

test("no bound cuts off the optimum, and refutation gets beyond the quick one", () => {
  let stronger = 0;
  for (const seed of seeds(60)) {
    const files = randomProject(6, seed);
    const data = kit.problem.read(openInstance(files));
    const optimum = bruteForce(files);
    expect(data.bound).toBeLessThanOrEqual(optimum);
    expect(refutes(withImpliedResources(data), optimum, countdown(60))).toBe(false);
    if (refutes(withImpliedResources(data), data.bound, countdown(60))) stronger++;
  }
  expect(stronger).toBeGreaterThan(0);
});

test("the window's model repacks it so that the tail moves forward", async () => {
  const half = (duration: number) => ({ duration, demands: [1], successors: [3] });
  const files = projectInstance([half(1), half(1), half(2), { duration: 1, demands: [2], successors: [] }], [2]);
  const cut = { start: Int32Array.of(0, 0, 1, 3), window: [0, 1, 2], tail: new Set([3]) };
  const { mip, startsOf } = windowModel(kit.problem.read(openInstance(files)), cut, createRandom(1));
  const { best } = await mip.solve(countdown(60));
  expect(await objectiveOf(rcpsp, files, { start: [...startsOf(best?.values ?? new Float64Array())] })).toBe(3);
});

test.for(["geneticSearch", "listAnnealing", "windowRepair"])("%s copes with long durations", async (name) => {
  const files = randomProject(30, 1, { time: 1e6 });
  const { solution, objective } = await runComponent(kit, name, files, { seconds: 0.1 });
  expect(await objectiveOf(rcpsp, files, solution)).toBe(objective);
});
