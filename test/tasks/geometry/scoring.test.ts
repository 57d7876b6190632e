import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fitnessOf } from "../../../src/method/fitness.ts";
import { listTasks, loadTask } from "../../../src/problems/registry.ts";
import { sharedPath } from "../../support/shared.ts";

async function check(name: string, solution: unknown) {
  const task = await loadTask(name);
  return task.verifier(task.instance(task.splits.train[0]))(solution);
}

const ROOT3 = Math.sqrt(3);

test("every published configuration scores its listed value, and the overlapping one falls below the record", async (context) => {
  const read = (file: string) => readFileSync(sharedPath(context, "benchmarks/geometry", file), "utf8");
  const rows = parse(read("index.csv"), { columns: true });
  for (const { task, record, solution_file: file, solution_value: value } of rows) {
    const { splits, reference } = await loadTask(task);
    expect(reference(splits.train[0]).incumbent?.value).toBe(Number(record));
    if (file) expect(Math.abs((await check(task, JSON.parse(read(file)))).objective - value), task).toBeLessThan(1e-11);
  }
  const overlapping = await check("circles-rectangle-26", JSON.parse(read("circles-rectangle-26-overlapping.json")));
  expect(overlapping.objective).toBeCloseTo(2.6393205547, 10);
});

test("the paper's fourteen sizes are listed, and any other can be named", async () => {
  expect((await listTasks()).filter((task) => task.rankedByObjective)).toHaveLength(14);
  const task = await loadTask("distance-ratio-3d-40");
  expect([task.splits, task.reference("n40")]).toEqual([{ train: ["n40"], validation: [], test: [] }, {}]);
  await expect(loadTask("distance-ratio-2d-1")).rejects.toThrow("a size from 2 to 1000");
  await expect(loadTask("hexagons-1001")).rejects.toThrow("a size from 1 to 1000");
  for (const name of ["hexagons", "hexagons-07", "circles-oval-5"])
    await expect(loadTask(name)).rejects.toThrow("no task");
});

test("fitness is the objective, with its sign", () => {
  const yardstick = { positive: true, rankedByObjective: true, reference: {}, fallback: 1 };
  expect([fitnessOf(2.5, { ...yardstick, sense: "max" }), fitnessOf(2.5, { ...yardstick, sense: "min" })]).toEqual([
    2.5, -2.5,
  ]);
});

test.for([
  ["circles-square-1", { circles: [[0.5, 0.5, 0.5]] }, 0.5],
  [
    "circles-rectangle-2",
    {
      width: 1.5,
      circles: [
        [0.25, 0.25, 0.25],
        [0.75, 0.25, 0.25],
      ],
    },
    0.5,
  ],
  [
    "distance-ratio-2d-4",
    {
      points: [
        [0, 0],
        [3, 0],
        [0, 3],
        [3, 3],
      ],
    },
    2,
  ],
  [
    "distance-ratio-3d-2",
    {
      points: [
        [0, 0, 1e200],
        [0, 0, 0],
      ],
    },
    1,
  ],
  ["hexagons-1", { hexagons: [[0, 0, Math.PI / 6]] }, 2 / ROOT3],
  [
    "hexagons-2",
    {
      hexagons: [
        [0, ROOT3 / 2, 0],
        [0, -ROOT3 / 2, Math.PI / 3],
      ],
    },
    2,
  ],
] as const)("%s scores a known configuration", async ([name, solution, objective]) => {
  expect((await check(name, solution)).objective).toBeCloseTo(objective, 12);
});

test.for([
  ["circles-square-2", { circles: [[0.5, 0.5, 0.5]] }, "must be 2 circles, but there are 1"],
  ["circles-square-1", { circles: [[0.5, 0.5, -1e-9]] }, "No radius is negative"],
  ["circles-square-1", { circles: [[0.5, 0.5, Number.NaN]] }, "circles[0][2] must be a finite number"],
  ["circles-square-1", { circles: [[0.5, 0.5, 0.500002]] }, "stick out: circle 0 (by 0.00000200)"],
  ["circles-square-1", { width: 1.5, circles: [[0.75, 0.25, 0.25]] }, "The square has the width 1"],
  [
    "circles-square-2",
    {
      circles: [
        [0.3, 0.5, 0.2],
        [0.6, 0.5, 0.2],
      ],
    },
    "these do: 0 and 1 (by 0.100)",
  ],
  ["circles-rectangle-1", { circles: [[0.5, 0.5, 0.5]] }, 'needs a "width"'],
  [
    "distance-ratio-2d-3",
    {
      points: [
        [0, 0],
        [1, 0],
        [0, 0],
      ],
    },
    "coincide, but these do: 0 and 2",
  ],
  [
    "distance-ratio-3d-2",
    {
      points: [
        [0, 0, 0],
        [1, 0],
      ],
    },
    "has 3 coordinates, but not 1",
  ],
  [
    "distance-ratio-2d-2",
    {
      points: [
        [0, 0],
        [Infinity, 0],
      ],
    },
    "must be a finite number",
  ],
  [
    "distance-ratio-2d-3",
    {
      points: [
        [0, 0],
        [1e-200, 0],
        [1e200, 0],
      ],
    },
    "no finite number",
  ],
  [
    "hexagons-2",
    {
      hexagons: [
        [0, 0, 0],
        [0, 0, 0],
      ],
    },
    "these do: 0 and 1",
  ],
  [
    "hexagons-2",
    {
      hexagons: [
        [0, 0, 1e300],
        [1.5, 0, 1e300],
      ],
    },
    "these do: 0 and 1",
  ],
  [
    "hexagons-2",
    {
      hexagons: [
        [0, 0, 0],
        [0, ROOT3 - 2e-6, 0],
      ],
    },
    "these do: 0 and 1",
  ],
] as const)("%s refuses %j", async ([name, solution, reason]) => {
  expect(await check(name, solution)).toMatchObject({ feasible: false, violations: [expect.stringContaining(reason)] });
});

test("a slight overlap earns nothing, and what is handed back needs no repair", async () => {
  const slight = fc.double({ min: 1e-13, max: 4e-7, noNaN: true });
  const property = fc.asyncProperty(slight, async (excess) => {
    const circles = {
      circles: [
        [0.25, 0.5, 0.25 + excess],
        [0.75, 0.5, 0.25 + excess],
      ],
    };
    const hexagons = {
      hexagons: [
        [0, ROOT3 / 2 - excess, 0],
        [0, excess - ROOT3 / 2, 0],
      ],
    };
    for (const [name, solution, exact] of [
      ["circles-square-2", circles, 0.5],
      ["hexagons-2", hexagons, 2],
    ] as const) {
      const { objective, repaired } = await check(name, solution);
      expect(objective).toBeCloseTo(exact, 13);
      expect(await check(name, repaired)).toEqual({ feasible: true, objective });
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
