import { describe, expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance, readInstanceFolder } from "../../../src/problems/instance.ts";
import { type Pair, pairKey } from "../../../src/problems/perturbing.ts";
import { copyLayout } from "../../../tasks/graph-drawing/kit/diagram.ts";
import * as kit from "../../../tasks/graph-drawing/kit/index.ts";
import { breaches } from "../../../tasks/graph-drawing/kit/rules.ts";
import { Canvas } from "../../../tasks/graph-drawing/kit/search/canvas.ts";
import { onShelves } from "../../../tasks/graph-drawing/kit/search/construction.ts";
import { Moves } from "../../../tasks/graph-drawing/kit/search/moves.ts";
import { edgeColumns } from "../../../tasks/graph-drawing/perturb.ts";
import { formulate } from "../../../tasks/graph-drawing/programs/reference.ts";
import { miplibNl, traits } from "../../../tasks/graph-drawing/task.ts";
import { sharedPath } from "../../support/shared.ts";
import { edited, product, testImportedFamily } from "../imported.ts";
import { drawing, quirky, randomBoxes } from "./support.ts";

const diagramOf = (files: InstanceFiles): kit.Diagram => kit.problem.read(openInstance(files));
const medium = randomBoxes(12, 16, 1);
const from = (min: number, max: number): number[] => Array.from({ length: max - min + 1 }, (_, step) => min + step);

testImportedFamily({
  traits,
  miplibNl,
  kit,
  formulate,
  exact: true,
  tiny: [drawing({}, { entities: ["0,Only,1,2,1,2,1.5,4"] }), quirky, randomBoxes(2, 5, 2), randomBoxes(3, 5, 4)],
  candidates(files) {
    const { n, axes } = diagramOf(files);
    const places = from(0, n - 1).map((entity) => product(axes.map(({ min, max }) => from(min[entity], max[entity]))));
    return product(places).map((positions) => ({ positions }));
  },
  medium,
  impossible: drawing({}, { entities: ["0,A,0,1,0,1,0,0", "1,B,0,1,0,1,0,0"], pairs: ["0,0,1,2,2,2,2"] }),
});

describe("the verifier", () => {
  const verify = (text: string) => traits.verifier(quirky)({ positions: JSON.parse(text) });

  test.for([
    ["a pair apart in columns only, and the least deviation", "[[1,1],[1,2],[0,1]]", 20 + 8 + 4 * 2.5 + 2 * 5],
    ["a pair apart both ways, whose edges agree on the columns", "[[3,0],[1,3],[-1,1]]", 50 + 10 + 4 * 3.5 + 2 * 5.5],
  ] as const)("scores %s", async ([, positions, objective]) => {
    expect(await verify(positions)).toEqual({ feasible: true, objective });
  });

  test.for([
    ["[[1,1],[1,2]]", "each of the 3 entities, but the count is 2"],
    ["[[1,1],[3,2],[1,2]]", "window, but not entity 1"],
    ["[[4294967297,1],[1,2],[0,1]]", "window, but not entity 0"],
    ["[[1,2],[1,1],[0,1]]", "but not 0 and 1"],
    ["[[1,1],[2,2],[-1,1]]", "stretches edge 2"],
    ["[[1,1],[1,2],[0,1.5]]", "must be a whole number"],
  ])("refuses %s", async ([positions, cause]) => {
    expect(await verify(positions)).toMatchObject({
      violations: expect.arrayContaining([expect.stringContaining(cause)]),
    });
  });

  test.for([
    ["instance.json", '"2"', '""', 'the parameter "center_weight" must be a number'],
    ["entities", "Note,-1,1", "Note,0.2,0.8", "no whole number"],
    ["pairs", "2,3,5,1,1,2,2\n", "", "2 rows for 3 pairs"],
    ["pairs", "2,3,5", "2,3,7", "repeats an entity or a pair"],
    ["pairs", "7,1,1,1,1", "7,0,1,1,1", 'row 2 of the table "pairs" has "0" in column "row_gap_i_before_j"'],
    ["edges", "9,5,3", "9,5,5", "joins an entity to itself"],
    ["edges", "9,5,3", "9,5,4", 'unknown id 4 in "v_id"'],
    ["edges", "4,2.5", "4,12", "rules out"],
    ["edge_distance_params", "9,row,0,0,0,2\n", "", "lacks a row for each axis"],
    ["edge_distance_params", "9,row", "9,col", "repeats an edge and axis"],
    ["edge_distance_params", "9,row", "9,x", "an axis other than"],
    ["edge_distance_params", "0,0,8,9", "0,0,10,9", "least distance above"],
  ])("refuses %s with %s as %s", ([file, old, to, cause]) => {
    expect(() => traits.verifier(edited(quirky, file, old, to))).toThrow(cause);
  });
});

test("a canvas keeps exact sums, and between feasible layouts moves just if the loss is within the tolerance", () => {
  const diagram = diagramOf(medium);
  const canvas = new Canvas(diagram, onShelves(diagram));
  canvas.overlaps.price = 40;
  const moves = new Moves(diagram, canvas, createRandom(1));
  const costOf = (layout: kit.Layout): number =>
    breaches(diagram, layout).length > 0 ? Infinity : kit.costOf(diagram, layout);
  const outcomes = new Set<string>();
  for (let step = 0; step < 3000; step++) {
    const shift = moves.propose();
    const [before, after] = [copyLayout(canvas.layout), copyLayout(canvas.layout)];
    for (const entity of shift.entities.subarray(0, shift.count)) {
      [after[0][entity], after[1][entity]] = [shift.rows[entity], shift.cols[entity]];
    }
    const loss = costOf(after) - costOf(before);
    canvas.attempt(shift, 25);
    if (Number.isFinite(loss)) expect(canvas.layout).toEqual(loss <= 25 ? after : before);
    expect(canvas.cost).toBe(costOf(canvas.layout));
    if (step % 100 === 0) canvas.overlaps.surcharge();
    outcomes.add(Number.isFinite(loss) ? `${loss <= 25}` : `${canvas.cost < Infinity} feasible`);
  }
  expect(outcomes.size).toBe(4);
});

test("the model of a part starts from its layout, and improves on it within the rules", async () => {
  const cases: [InstanceFiles, kit.Layout][] = [
    [medium, onShelves(diagramOf(medium))],
    [quirky, [Int32Array.of(1, 1, 0), Int32Array.of(0, 2, 1)]],
  ];
  for (const [files, layout] of cases) {
    const diagram = diagramOf(files);
    const { mip, start, layoutOf } = kit.layoutModel(diagram, { layout, reach: () => 2, isFree: (one) => one === 0 });
    const { best } = await mip.solve(countdown(100));
    const improved = kit.problem.objective(diagram, layoutOf(best?.values ?? new Float64Array()));
    expect(improved).toBeCloseTo(Number(best?.objective), 4);
    expect(improved).toBeLessThanOrEqual(kit.costOf(diagram, layout) - Number(files === medium));
    for (const [variable, value] of start.entries()) mip.fix(variable, value);
    expect((await mip.solve(countdown(100))).best?.objective).toBeCloseTo(kit.costOf(diagram, layout), 4);
  }
});

const endsOf = (files: InstanceFiles): Pair[] => diagramOf(files).edges.map(({ u, v }) => [u, v]);

function expectLike(base: InstanceFiles, draw: InstanceFiles): void {
  expect(endsOf(draw).flat().sort()).toEqual(endsOf(base).flat().sort());
  expect(new Set(endsOf(draw).map(pairKey)).size).toBe(endsOf(base).length);
  expect(endsOf(draw).map(pairKey).sort()).not.toEqual(endsOf(base).map(pairKey).sort());
  for (const file of ["instance.json", "data/entities.csv", "data/pairs.csv"]) expect(draw[file]).toBe(base[file]);
  for (const files of [base, draw]) {
    const instance = openInstance(files);
    for (const [table, columns] of Object.entries(edgeColumns(instance, endsOf(files)))) {
      for (const [column, values] of Object.entries(columns)) {
        expect(Array.from(instance.table(table).numbers(column), (value) => value + 0)).toEqual(values);
      }
    }
  }
}

test("a perturbation follows from its seed, keeps the degrees, and has the coefficients of its boxes", () => {
  const draws = [1, 1, 2].map((seed) => miplibNl.perturb(medium, createRandom(seed)));
  expect(draws[0]).toEqual(draws[1]);
  expect(draws[0]).not.toEqual(draws[2]);
  for (const draw of draws) expectLike(medium, draw);
});

test.for([
  ["graphdraw-grafo2", 9258, 194_611, 9136],
  ["graphdraw-mainerd", 2050, 18_801, 1992],
] as const)("%s has the paper's size, and our formulas give its coefficients", async (facts, context) => {
  const [name, variables, linear, indicators] = facts;
  const base = await readInstanceFolder(sharedPath(context, "miplib-nl", name));
  expectLike(base, miplibNl.perturb(base, createRandom(1)));
  const { mip } = formulate(openInstance(base));
  // The paper counts each distance_ub as a row. Here it is a bound.
  expect([mip.variableCount, mip.rowCount + 2 * endsOf(base).length]).toEqual([variables, linear + indicators]);
});
