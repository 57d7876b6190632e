import { atAnchors, onShelves } from "../search/construction.ts";
import { defineComponent, offerRepaired } from "./shared.ts";

export const shelves = defineComponent({
  name: "shelves",
  kind: "construct",
  description:
    "Packs the entities in rows, tallest first and regardless of edges, then repairs any overlap that is left.",
  subgoal: "Get a feasible layout at almost no cost, even on a crowded page.",
  parameters: {},
  run: (context) => offerRepaired(context, onShelves(context.data)),
});

export const spreading = defineComponent({
  name: "spreading",
  kind: "construct",
  description: "Puts every entity at its anchor, then moves entities apart, minding the edges, until none overlap.",
  subgoal: "Get a feasible layout in which neighbours are already near each other.",
  parameters: {},
  run: (context) => offerRepaired(context, atAnchors(context.data)),
});
