import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import * as kit from "../../../tasks/mip/kit/index.ts";
import type { Method } from "../../../tasks/mip/kit/method.ts";
import { BoxTree } from "../../../tasks/mip/kit/moves/box-tree.ts";
import { meetInTheMiddle } from "../../../tasks/mip/kit/moves/meet.ts";
import { coreSwaps } from "../../../tasks/mip/kit/moves/swaps.ts";
import { USUAL_WALK, weightedWalk } from "../../../tasks/mip/kit/moves/walk.ts";
import { bestCost, costOf } from "../../../tasks/mip/kit/problem.ts";
import {
  graphRegions,
  hammingBalls,
  proximity,
  relaxationInduced,
} from "../../../tasks/mip/kit/solver/neighbourhoods.ts";
import { wholeRestarts } from "../../../tasks/mip/kit/solver/whole.ts";
import { traits } from "../../../tasks/mip/task.ts";
import { bundle, runProgram } from "../../kit/program.ts";
import { objectiveOf, runComponent } from "../stepping.ts";
import { instanceOf, WORKSHOP_LP } from "./support.ts";

/** So long that only a proof, or a first solution, can end a step before the test times out. */
const AGES = 10_000;
const components = traits.kit?.components ?? [];

const sumOf = (coefficients: number[]) => coefficients.map((each, index) => `+ ${each} x${index}`).join(" ");
const dot = (coefficients: number[], point: number[]) =>
  coefficients.reduce((sum, each, index) => sum + each * point[index], 0);

/** Three binaries, two integers and a semi-integer, with rows that hold at a planted point. Solved by enumeration. */
function tinyModel(seed: number): { text: string; optimum: number } {
  const random = createRandom(seed);
  const domains = [
    [0, 1],
    [0, 1],
    [0, 1],
    [-2, -1, 0, 1, 2],
    [1, 2, 3, 4],
    [0, 3, 4, 5],
  ];
  const draw = () => domains.map(() => random.below(11) - 5);
  const [planted, cost, sign] = [domains.map((domain) => random.pick(domain)), draw(), seed % 2 === 0 ? 1 : -1];
  const rows = [0, 1, 2, 3].map((index) => {
    const terms = draw();
    const when = index < 2 ? random.below(2) : undefined;
    return { index, terms, when, side: dot(terms, planted) - (when === undefined || when === planted[index] ? 0 : 4) };
  });
  const costs = domains
    .reduce<number[][]>((points, domain) => points.flatMap((point) => domain.map((value) => [...point, value])), [[]])
    .filter((point) =>
      rows.every(
        ({ index, terms, when, side }) => (when ?? point[index]) !== point[index] || dot(terms, point) <= side,
      ),
    )
    .map((point) => sign * dot(cost, point));
  const text = [
    `${sign > 0 ? "min" : "max"}\n ${sumOf(cost)} + 3\nst`,
    ...rows.map(
      ({ index, terms, when, side }) =>
        ` ${when === undefined ? "" : `x${index} = ${when} ->`} ${sumOf(terms)} <= ${side}`,
    ),
    "bounds\n -2 <= x3 <= 2\n 1 <= x4 <= 4\n 3 <= x5 <= 5\nbin\n x0 x1 x2\ngen\n x3 x4 x5\nsemi\n x5\nend",
  ].join("\n");
  return { text, optimum: sign * Math.min(...costs) + 3 };
}

const EASY = [
  ...[1, 2, 3, 4, 5, 6].map(tinyModel),
  { text: WORKSHOP_LP, optimum: 34 },
  { text: "min\n x + 2 y\nst\n x + y = 3\n x - y <= 1\nend", optimum: 4 },
  { text: "min\nst\n x + y = 1\nbin\n x y\nend", optimum: 0 },
  { text: "min\n 2 x\nbounds\n x = 3\nend", optimum: 6 },
  { text: "min\n x + 9 z\nst\n x >= 500\n z = 0 -> x <= 0\nbin\n z\nend", optimum: 509 },
];

test.for(components)("$name starts from nothing, at both ends of its ranges", async ({ name, kind }) => {
  for (const [index, { text, optimum }] of EASY.entries()) {
    const files = await instanceOf(text);
    const trial = { seconds: AGES, setting: index % 2 === 0 ? "min" : "max" } as const;
    const { solution, objective } = await runComponent(kit, name, files, trial);
    expect(await objectiveOf(traits, files, solution), text).toBeCloseTo(objective, 9);
    if (kind === "search" || kind === "solver") expect(objective, text).toBeCloseTo(optimum, 5);
  }
});

function contextOf(files: InstanceFiles): kit.MipContext {
  const data = kit.problem.read(openInstance(files));
  let best: Float64Array | undefined;
  const offer = (values: Float64Array): void => {
    kit.problem.objective(data, values);
    if (costOf(data.linear, values) < costOf(data.linear, best)) best = values.slice();
  };
  return { data, random: createRandom(1), best: () => best?.slice(), offer, ...countdown(AGES) };
}

describe("a method by itself", () => {
  /** Cornuéjols and Dawande's market split, with a planted solution whose slacks are 0. */
  function marketSplit(): string {
    const random = createRandom(1);
    const planted = Array.from({ length: 10 }, () => random.below(2));
    const rows = ["s", "t"].map((slack) => {
      const weights = planted.map(() => 1 + random.below(99));
      return ` ${sumOf(weights)} + ${slack} = ${dot(weights, planted)}\n`;
    });
    return `min\n s + t\nst\n${rows.join("")}bin\n ${planted.map((_, index) => `x${index}`).join(" ")}\nend`;
  }
  const MAKESPAN = `min\n z\nst\n ${sumOf([7, 5, 4, 9, 3, 8])} - z <= 0\n ${sumOf([7, 5, 4, 9, 3, 8])} + z >= 36\nbin\n x0 x1 x2 x3 x4 x5\nend`;

  const methods: Record<string, () => Method> = {
    weightedWalk: () => weightedWalk(USUAL_WALK),
    coreSwaps,
    meetInTheMiddle,
    graphRegions: () => graphRegions(2),
    relaxationInduced: () => relaxationInduced(2),
    hammingBalls: () => hammingBalls(2),
    wholeRestarts,
    proximity: () => proximity(0.1),
  };

  test.for(Object.keys(methods))("%s goes from a poor solution to the optimum", async (name) => {
    for (const [text, optimum] of [
      [marketSplit(), 0],
      [MAKESPAN, 18],
    ] as const) {
      const context = contextOf(await instanceOf(text));
      await kit.feasibilityJump.run(context, USUAL_WALK);
      const method = methods[name]();
      if (name === "meetInTheMiddle" && text === MAKESPAN) expect(method.isReady(context)).toBe(false);
      else {
        const goal = optimum + 1e-4;
        for (let turn = 1; turn <= 40 && bestCost(context) > goal; turn++) {
          await method.turn(context, context.best() ?? new Float64Array(), 0.02 * turn);
        }
        expect(bestCost(context)).toBeLessThanOrEqual(goal);
        expect(context.data.known.bound).toBeLessThanOrEqual(optimum + 1e-4);
      }
    }
  });
});

test("the tree finds a point in a box exactly when there is one", () => {
  const random = createRandom(1);
  for (const spread of [1, 4, 40]) {
    const draw = () => Float64Array.from([0, 1, 2], () => random.below(spread));
    const points = Array.from({ length: 500 }, draw);
    const tree = new BoxTree(Float64Array.from(points.flatMap((point, label) => [...point, label])), 3);
    for (let query = 0; query < 200; query++) {
      const lower = draw();
      const upper = lower.map((least) => least + random.below(8) - 1);
      const inside = points.flatMap((point, label) =>
        point.every((value, axis) => value >= lower[axis] && value <= upper[axis]) ? [label] : [],
      );
      expect(inside.length > 0 ? inside : [-1]).toContain(tree.find(lower, upper));
    }
  }
});

test("an offer that the verifier would refuse throws", async () => {
  const { offer } = contextOf(await instanceOf(WORKSHOP_LP));
  expect(() => offer(Float64Array.of(0, 8, 4, 1))).toThrow("breaks the row closed");
  expect(() => offer(Float64Array.of(1, 2, 1, 1))).toThrow("breaks the bounds of batch");
  expect(() => offer(Float64Array.of(1, 8, Number.NaN, 1))).toThrow("breaks");
});

test.for(["shippedProgram", "referenceProgram"] as const)("the %s stops at the proven optimum", async (program) => {
  const files = await instanceOf(WORKSHOP_LP);
  const { lines, exitCode } = await runProgram(
    await bundle(readFileSync(String(traits[program]), "utf8")),
    files,
    AGES,
  );
  expect(exitCode).toBe(0);
  expect(await objectiveOf(traits, files, lines.at(-1)?.solution)).toBeCloseTo(34, 6);
});

test.for([
  ["infeasible", "min\n x\nst\n 2 x = 1\ngen\n x\nend"],
  ["unbounded", "max\n x + y\nst\n x - y <= 1\ngen\n x\nend"],
])("a search says that a model is %s", async ([status, text]) => {
  const running = runComponent(kit, "localSearch", await instanceOf(text), { seconds: 5 });
  await expect(running).rejects.toThrow(`The model is ${status}.`);
});
