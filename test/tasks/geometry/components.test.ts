import { describe, expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import { linearize } from "../../../src/kit/packing/linearize.ts";
import { latticeStart, randomStart } from "../../../src/kit/packing/starts.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { loadTask } from "../../../src/problems/registry.ts";
import * as circles from "../../../tasks/circles/kit/index.ts";
import * as points from "../../../tasks/distance-ratio/kit/index.ts";
import * as hexagons from "../../../tasks/hexagons/kit/index.ts";
import { type Kit, objectiveOf, runComponent, type Trial } from "../stepping.ts";

async function open(name: string, kit: Kit) {
  const task = await loadTask(name);
  const files = task.instance(task.splits.train[0]);
  const run = async (component: string, trial: Trial) => {
    const { solution, objective } = await runComponent(kit, component, files, trial);
    const verified = await objectiveOf(task, files, solution);
    expect(verified / objective).toBeCloseTo(1, 11);
    return { objective: verified, solution };
  };
  return { task, files, geometry: kit.problem.read(openInstance(files)), run };
}

/** Each with a small size whose optimum has a closed form. */
describe.for([
  ["circles-square", circles, 2, 2 - Math.SQRT2],
  ["circles-rectangle", circles, 1, 0.5],
  ["distance-ratio-2d", points, 5, (3 + Math.sqrt(5)) / 2],
  ["distance-ratio-3d", points, 6, 2],
  ["hexagons", hexagons, 7, 5 / Math.sqrt(3)],
] as const)("%s", ([stem, kit, size, optimum]) => {
  test("the gaps' gradients agree with finite differences", async () => {
    const { geometry } = await open(`${stem}-9`, kit);
    const x = randomStart(geometry, createRandom(3));
    const rows = linearize(geometry, x, geometry.unit);
    expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
    expect(rows.length).toBeGreaterThan(9);
    for (const variable of x.keys()) {
      const moved = linearize(geometry, x.with(variable, x[variable] + 1e-7), 2 * geometry.unit);
      for (const { id, width, variables, slopes } of rows) {
        const change = Number(moved.find((row) => row.id === id)?.width) - width;
        expect(change / 1e-7).toBeCloseTo(slopes[variables.indexOf(variable)] ?? 0, 4);
      }
    }
  });

  test("starts and descent reach a known optimum to full precision", async () => {
    const { run, task, files } = await open(`${stem}-${size}`, kit);
    const { objective, solution } = await run("symmetricStarts", { seconds: 100, parameters: { starts: 40 } });
    expect(objective).toBeCloseTo(optimum, 9);
    expect(task.picture?.(files, solution)).toMatch(/^<svg (?!.*(NaN|undefined)).*<\/svg>$/s);
  });

  test("every component gives what the verifier accepts, at any size and with any time", async () => {
    for (const [n, seconds, setting] of [
      [2, 0.02, "min"],
      [11, 0.03, "max"],
      [120, 0, "default"],
    ] as const) {
      const { run, task } = await open(`${stem}-${n}`, kit);
      for (const { name } of task.kit?.components ?? [])
        expect((await run(name, { seconds, setting })).objective).toBeGreaterThan(0);
    }
  });

  test("sequential LP gains what a soft descent has left", async () => {
    const { run, geometry } = await open(`${stem}-6`, kit);
    const x = latticeStart(geometry, createRandom(1));
    new kit.Energy(geometry).relax(x, 0.003, { precision: 1e-4, iterations: 2000 }, countdown(100));
    const start = geometry.mend(x);
    const [solved, polished] = [
      await run("sequentialLp", { seconds: 100, start }),
      kit.polish(geometry, new kit.Energy(geometry), x, countdown(100)),
    ];
    expect(solved.objective).toBeCloseTo(kit.problem.objective(geometry, polished), 5);
  });
});

test("the LP gives the best radii for given centres", async () => {
  const { run } = await open("circles-square-2", circles);
  const start = Float64Array.of(0.1, 0.1, 0, 0.5, 0.5, 0.2);
  expect((await run("radiiLp", { seconds: 100, start })).objective).toBeCloseTo(Math.hypot(0.4, 0.4), 9);
});

test("an offer with overlaps is refused", async () => {
  const { geometry } = await open("hexagons-2", hexagons);
  expect(() => hexagons.problem.objective(geometry, Float64Array.of(0, 0, 0, 1, 0, 0, 9))).toThrow("has overlaps");
});
