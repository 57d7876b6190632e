import { expect, test } from "vitest";
import { createRandom } from "../../src/kit/random.ts";
import { replay } from "../../src/method/events.ts";
import { islandFold } from "../../src/method/island.ts";
import { range } from "../../src/method/numbers.ts";
import { admit, gridOf, membersOf, type Population } from "../../src/method/population.ts";
import type { ProgramSummary } from "../../src/method/program.ts";
import { selectCode, selectFinalists, selectPlanEvidence } from "../../src/method/selection.ts";
import { sketchDistance, sketchOf } from "../../src/method/sketch.ts";
import { added, programOf } from "./programs.ts";

const islandWith = (programs: ProgramSummary[]) =>
  replay(
    islandFold(0),
    programs.map((program) => added(program)),
  );

test("parents are drawn 0.2 uniformly, 0.7 among the elites and 0.1 by rank", () => {
  // Another island holds all of the best hundred but one.
  const rivals = range(99).map((index) => programOf(`rival${index}`, -1, { island: 1 }));
  const state = islandWith([programOf("elite", 0), programOf("middle", -2), programOf("worst", -3), ...rivals]);
  const random = createRandom(1);
  const parents = range(6000).map(() => selectCode(state, random).parent);
  const share = (id: string) => parents.filter((parent) => parent === id).length / parents.length;
  expect(share("elite")).toBeCloseTo(0.2 / 3 + 0.7 + (0.1 * 5) / 9, 1.7);
  expect(share("middle")).toBeCloseTo(0.2 / 3 + (0.1 * 3) / 9, 1.7);
  expect(share("worst")).toBeCloseTo(0.2 / 3 + 0.1 / 9, 1.7);
  expect(new Set(parents).size).toBe(3);
});

test("inspirations come from any plan: one strong, one from another cell than the parent's", () => {
  const retired = range(6).map((index) => programOf(`old${index}`, -index, { size: 100 }));
  const current = [
    programOf("seed", -20, { generation: 1 }),
    programOf("long", -21, { generation: 1, size: 900, parent: "seed" }),
  ];
  const state = islandWith([...retired, programOf("other", -30, { island: 1, size: 500 }), ...current]);
  for (const seed of range(30)) {
    const { parent, inspirations, top, ancestors } = selectCode(state, createRandom(seed));
    const cellOf = (id: string) =>
      gridOf(state.population).cellOf(state.archive.filter((program) => program.id === id)[0]);
    expect([parent, ...top].sort()).toEqual(["long", "seed"]);
    expect(ancestors).toEqual(parent === "long" ? ["seed"] : []);
    expect(inspirations[0]).toMatch(/^old[0-4]$/);
    expect(cellOf(inspirations[1])).not.toBe(cellOf(parent));
  }
});

test("a full population evicts the worst that owns no cell, and never its incumbent", () => {
  const grow = (programs: ProgramSummary[]) =>
    membersOf(programs.reduce<Population>((population, program) => admit(population, program, 3), [])).map(
      ({ id }) => id,
    );
  expect(
    grow([
      programOf("best", 0),
      programOf("lonely", -9, { size: 900 }),
      programOf("crowded", -2),
      programOf("new", -1),
    ]),
  ).toEqual(["best", "lonely", "new"]);
  expect(grow([0, -3, -1, -2].map((fitness, index) => programOf(`p${index}`, fitness, { size: 100 * index })))).toEqual(
    ["p0", "p2", "p3"],
  );
});

test("sketches put an edited program nearer to its parent than an unrelated one", () => {
  const code = range(200).map((index) => `total += weight[${index}] * value${index};`);
  const [parent, edited, unrelated] = [
    code,
    code.with(7, "return 0;"),
    range(200).map((index) => `print(f(${index}, x))`),
  ].map((lines) => sketchOf(lines.join("\n")));
  expect(sketchDistance(parent, parent)).toBe(0);
  expect(sketchDistance(parent, edited)).toBeLessThan(0.15);
  expect(sketchDistance(parent, unrelated)).toBeGreaterThan(0.8);
});

test("a plan review sees 2 top programs, 3 more of its island and 5 of others", () => {
  const programs = range(64).map((index) => programOf(`p${index}`, -index, { island: (index + 1) % 8 }));
  const { top, sameIsland, otherIslands, best } = selectPlanEvidence(islandWith(programs), createRandom(0));
  expect({ top, best, own: sameIsland.length, others: otherIslands.length }).toEqual({
    top: ["p7", "p15"],
    best: "p0",
    own: 3,
    others: 5,
  });
});

test("the ten best and each island's best go to validation", () => {
  const programs = range(30).map((index) => programOf(`p${index}`, -index, { island: index < 20 ? 0 : 1 }));
  expect(selectFinalists(programs, "best").map(({ id }) => id)).toEqual([...range(10), 20].map((index) => `p${index}`));
  expect(selectFinalists(programs, "all")).toHaveLength(30);
});
