import { searchNeighbourhoods } from "../../../../src/kit/index.ts";
import { reselection } from "../reselect.ts";
import { shorten } from "../search/shorten.ts";
import { defineComponent, tourToImprove } from "./shared.ts";

const CHAIN_DEPTH = 5;
const SECONDS_PER_MODEL = 0.5;

export const exactReselection = defineComponent({
  name: "exactReselection",
  kind: "solver",
  description:
    "Shortens the tour, and has HiGHS choose anew among the visited nodes that pay least and the others that would " +
    "pay most, anywhere along it. More nodes are freed for as long as that is easy.",
  subgoal: "Spend the limit exactly, by exchanges in many places at once.",
  parameters: {
    nodes: {
      description: "Nodes of each sort that are freed at first.",
      min: 20,
      max: 120,
      default: 50,
      integer: true,
    },
  },
  async run(context, { nodes }) {
    const { data } = context;
    if (!tourToImprove(context)) return;
    await searchNeighbourhoods(context, {
      size: nodes,
      range: [1, data.n],
      seconds: SECONDS_PER_MODEL,
      open(size) {
        const tour = tourToImprove(context);
        return tour && reselection(context, shorten(data, tour, CHAIN_DEPTH, context), size);
      },
    });
  },
});
