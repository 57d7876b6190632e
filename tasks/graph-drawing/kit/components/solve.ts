import { searchNeighbourhoods } from "../../../../src/kit/index.ts";
import type { Layout } from "../diagram.ts";
import { layoutModel } from "../model.ts";
import { breaches, costOf, leastCost } from "../rules.ts";
import { scalesOf } from "../search/walk.ts";
import { defineComponent, layoutToImprove } from "./shared.ts";

export const compaction = defineComponent({
  name: "compaction",
  kind: "solver",
  description:
    "Keeps each pair on the sides of each other that they are on, and lets the solver slide all entities at once, for " +
    "as long as that gains.",
  subgoal: "Squeeze out the slack that only a joint move of many entities can.",
  parameters: {
    reach: { description: "How far an entity may slide in one round.", min: 2, max: 10, default: 4, integer: true },
  },
  async run(context, { reach }) {
    const { data } = context;
    for (let layout = layoutToImprove(context); layout; layout = layoutToImprove(context)) {
      const { mip, start, layoutOf } = layoutModel(data, { layout, reach: () => reach, isFree: () => false });
      const { best } = await mip.solve(context, { start });
      const compacted = best && layoutOf(best.values);
      if (!compacted || costOf(data, compacted) >= costOf(data, layout)) return;
      context.offer(compacted);
    }
  },
});

function nearest([rows, cols]: Layout, centre: number, count: number): Set<number> {
  const away = (entity: number): number => Math.hypot(rows[entity] - rows[centre], cols[entity] - cols[centre]);
  return new Set([...rows.keys()].sort((one, other) => away(one) - away(other)).slice(0, count));
}

export const regionRepair = defineComponent({
  name: "regionRepair",
  kind: "solver",
  description:
    "Frees a few entities that stand together, and lets the solver rearrange them while all others may give way a little.",
  subgoal: "Find the best arrangement of one region at a time.",
  parameters: {
    give: { description: "How far the other entities may give way.", min: 0, max: 2, default: 1, integer: true },
    seconds: {
      description: "The solver's time for one region. Regions grow or shrink to fit it.",
      min: 0.2,
      max: 2,
      default: 0.5,
      integer: false,
    },
  },
  async run(context, { give, seconds }) {
    const { data, random } = context;
    const first = layoutToImprove(context);
    if (!first) return;
    let layout = first;
    const width = Math.sqrt(scalesOf(data).cells);
    await searchNeighbourhoods(context, {
      size: 3,
      range: [1, data.n],
      seconds,
      open(size) {
        if (costOf(data, layout) <= leastCost(data)) return undefined;
        const free = nearest(layout, random.below(data.n), size);
        const whole = size === data.n;
        const freedom = whole ? Infinity : Math.ceil(width * Math.sqrt(size + 1));
        const { mip, start, layoutOf } = layoutModel(data, {
          layout,
          reach: (entity) => (free.has(entity) ? freedom : give),
          isFree: (one, other) => free.has(one) || free.has(other),
        });
        const apply = (values: Float64Array): void => {
          const repaired = layoutOf(values);
          // Where gaps run to millions, the solver's tolerance on a binary can be a whole cell.
          if (breaches(data, repaired).length > 0) return;
          layout = repaired;
          context.offer(layout);
        };
        return { mip, start, apply, whole };
      },
    });
  },
});
