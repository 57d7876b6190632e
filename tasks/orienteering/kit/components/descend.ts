import { fill } from "../greedy.ts";
import { shorten } from "../search/shorten.ts";
import { defineComponent, tourToImprove } from "./shared.ts";

export const shortenAndFill = defineComponent({
  name: "shortenAndFill",
  kind: "descend",
  description: "Shortens the tour by Lin and Kernighan's search and spends what that saves on more nodes, in turns.",
  subgoal: "Turn wasted length into prize.",
  parameters: {
    depth: { description: "The most 3-opt moves in one chain.", min: 1, max: 12, default: 5, integer: true },
  },
  run(context, { depth }) {
    const { data } = context;
    for (let tour = tourToImprove(context); tour; tour = tourToImprove(context)) {
      const fuller = fill(data, shorten(data, tour, depth, context), context);
      if (fuller.length === tour.length) return;
      context.offer(fuller);
    }
  },
});
