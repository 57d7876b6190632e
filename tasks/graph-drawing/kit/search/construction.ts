import type { Countdown, Random } from "../../../../src/kit/index.ts";
import type { Diagram, Layout } from "../diagram.ts";
import { LayoutWalk, scalesOf } from "./walk.ts";

/** Feasibility is hard in general, so the repair gets this many steps even when there is no time. */
const LEAST_STEPS = 50_000;
const STEPS_PER_LOOK_AT_CLOCK = 100;
const REPAIR_PRICE = 8;
const REPAIR_TEMPERATURE = 0.3;

/** Next-fit decreasing height. What does not fit is moved into its window, where it may overlap. */
export function onShelves({ n, axes: [row, col] }: Diagram): Layout {
  const heights = Array.from({ length: n }, (_, entity) => Math.max(...row.gap.subarray(entity * n, (entity + 1) * n)));
  const order = [...heights.keys()].sort((one, other) => heights[other] - heights[one]);
  const [rows, cols] = [row.min.slice(), col.min.slice()];
  let shelfStart = 0;
  for (const [place, entity] of order.entries()) {
    for (const left of order.slice(shelfStart, place)) {
      cols[entity] = Math.max(cols[entity], cols[left] + col.gap[left * n + entity]);
    }
    if (cols[entity] > col.max[entity]) {
      shelfStart = place;
      cols[entity] = col.min[entity];
    }
    for (const above of order.slice(0, shelfStart)) {
      rows[entity] = Math.max(rows[entity], rows[above] + row.gap[above * n + entity]);
    }
    rows[entity] = Math.min(rows[entity], row.max[entity]);
  }
  return [rows, cols];
}

/** Each entity as near to its anchor as its window allows, whatever else is there. */
export function atAnchors({ axes }: Diagram): Layout {
  const [rows, cols] = axes.map(({ min, max, anchor }) =>
    min.map((least, entity) => Math.min(max[entity], Math.max(least, Math.round(anchor[entity])))),
  );
  return [rows, cols];
}

/** Walks from a layout that may break rules to the first that breaks none, if it finds one. */
export function repair(diagram: Diagram, draft: Layout, random: Random, clock: Countdown): Layout | undefined {
  const walk = new LayoutWalk(diagram, draft, random, REPAIR_PRICE);
  walk.insists = true;
  const temperature = REPAIR_TEMPERATURE * scalesOf(diagram).cost;
  for (let steps = 0; walk.canvas.cost === Infinity; steps++) {
    if (steps % STEPS_PER_LOOK_AT_CLOCK === 0 && steps >= LEAST_STEPS && clock.secondsLeft() <= 0) return undefined;
    walk.step(-temperature * Math.log(1 - random.next()));
  }
  return walk.canvas.layout;
}
