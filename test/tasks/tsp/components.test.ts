import { describe, expect, test } from "vitest";
import { type Component, countdown, createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import * as catalogue from "../../../tasks/tsp/kit/components/index.ts";
import { problem, type TspData } from "../../../tasks/tsp/kit/index.ts";
import { coordinateInstance } from "../../../tasks/tsp/tables.ts";
import { dataOf, identity, randomInstance } from "./support.ts";

type TspComponent = Component<TspData, Int32Array>;
const components: TspComponent[] = Object.values(catalogue);

interface Trial {
  seconds: number;
  start?: number[];
  setting?: "min" | "default" | "max";
}

/** The length of the best tour offered. Every offer is checked to be a tour. */
async function lengthAfter(component: TspComponent, files: InstanceFiles, { seconds, start, setting }: Trial) {
  const data = dataOf(files);
  const offered: { tour: Int32Array; length: number }[] = [];
  const offer = (tour: Int32Array) => {
    const length = problem.objective(data, tour);
    if (!(offered[0]?.length <= length)) offered.unshift({ tour: tour.slice(), length });
  };
  if (start) offer(Int32Array.from(start));
  const values = Object.entries(component.parameters).map(([name, range]) => [name, range[setting ?? "default"]]);
  const context = { data, random: createRandom(1), best: () => offered[0]?.tour.slice(), offer, ...countdown(seconds) };
  await component.run(context, Object.fromEntries(values));
  return offered[0].length;
}

describe.for(components)("$name", (component) => {
  const seconds = { construct: 60, descend: 60, search: 0.01, solver: 0.4 }[component.kind];

  test("gives a tour when all points coincide", async () => {
    const files = coordinateInstance(
      "EUC_2D",
      identity(40).map(() => [3, 3]),
    );
    expect(await lengthAfter(component, files, { seconds })).toBe(0);
  });

  test("gives a decent tour of 10,000 nodes with no time at all", async () => {
    // Random points in a square of side 160 have an optimum near 0.72 · 160 · √n.
    const length = await lengthAfter(component, randomInstance("EUC_2D", 10_000), { seconds: 0 });
    expect(length).toBeLessThan(1.6 * 0.72 * 160 * 100);
  });

  test("shortens a random tour", async () => {
    const files = randomInstance("EUC_2D", 20);
    const start = identity(20);
    const length = await lengthAfter(component, files, { seconds: component.kind === "search" ? 0.3 : 60, start });
    expect(length).toBeLessThan(0.7 * problem.objective(dataOf(files), Int32Array.from(start)));
  });
});

test("regionRepair improves a tour larger than its regions", async () => {
  const files = randomInstance("EUC_2D", 100);
  const start = identity(100);
  const repaired = await lengthAfter(catalogue.regionRepair, files, { seconds: 1.5, setting: "min", start });
  expect(repaired).toBeLessThan(problem.objective(dataOf(files), Int32Array.from(start)));
});
