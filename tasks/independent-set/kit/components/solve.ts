import { Mip, type Neighbourhood, searchNeighbourhoods } from "../../../../src/kit/index.ts";
import { regionOf } from "../../../max-cut/kit/graph.ts";
import { coveringCliques } from "../cliques.ts";
import type { IndependentSetContext } from "../problem.ts";
import { Selection } from "../selection.ts";
import { defineComponent, selectionToImprove } from "./shared.ts";

/** Regions of a dense graph stay small, so that their models have about this many edges at most. */
const MAX_MODEL_EDGES = 8000;

/** The largest independent set among those of the region's vertices that nothing outside it blocks. */
function regionModel(context: IndependentSetContext, selection: Selection, region: number[]): Neighbourhood {
  const { data } = context;
  const rest = new Selection(data, selection.chosen);
  for (const vertex of region) if (rest.chosen[vertex]) rest.toggle(vertex);
  const free = region.filter((vertex) => rest.isFree(vertex));
  const mip = new Mip("max");
  const variables = free.map(() => mip.binary(1));
  for (const clique of coveringCliques(data, free)) mip.row(-Infinity, 1, clique);
  return {
    mip,
    start: free.map((vertex) => selection.chosen[vertex]),
    whole: region.length === data.n,
    apply(values) {
      for (const [place, vertex] of free.entries()) {
        if (values[variables[place]] > 0.5 && !selection.chosen[vertex]) selection.force(vertex);
      }
      context.offer(selection.chosen);
    },
  };
}

export const regionRepair = defineComponent({
  name: "regionRepair",
  kind: "solver",
  description:
    "Grows a region along paths that alternate between chosen vertices and lightly blocked ones, and lets the solver " +
    "find the largest set in it, with a row for each clique.",
  subgoal: "Find the trades of many vertices for one more that swaps miss.",
  parameters: {
    vertices: {
      description: "The size of the first region. It adapts.",
      min: 50,
      max: 600,
      default: 250,
      integer: true,
    },
    tightness: {
      description: "The most chosen neighbours that a vertex on those paths may have.",
      min: 2,
      max: 4,
      default: 2,
      integer: true,
    },
    seconds: { description: "The solver's time for one region.", min: 0.1, max: 1, default: 0.3, integer: false },
  },
  async run(context, { vertices, tightness, seconds }) {
    const { data, random } = context;
    const selection = selectionToImprove(context);
    if (!selection) return;
    const { chosen } = selection;
    const alternates = (from: number, to: number): boolean =>
      chosen[from] !== chosen[to] && selection.tightness[to] <= tightness;
    const most = Math.min(MAX_MODEL_EDGES / 2, data.n * Math.sqrt(MAX_MODEL_EDGES / (1 + data.from.length)));
    await searchNeighbourhoods(context, {
      size: vertices,
      range: [8, Math.max(8, most)],
      seconds,
      open: (size) => regionModel(context, selection, regionOf(data, random, size, alternates)),
    });
  },
});
