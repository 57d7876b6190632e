import { Mip, type Neighbourhood, searchNeighbourhoods } from "../../../../src/kit/index.ts";
import type { Cut } from "../cut.ts";
import { regionOf } from "../graph.ts";
import type { MaxCutContext } from "../problem.ts";
import { cutToImprove, defineComponent } from "./shared.ts";

const MAX_REGION = 2000;

/**
 * The best set of the region's vertices to flip. Flipping one alone brings its gain. Flipping both ends of an edge
 * leaves that edge as it is, which a variable for their product corrects.
 */
function regionModel(context: MaxCutContext, cut: Cut, region: number[]): Neighbourhood {
  const { n, starts, neighbours, slotWeights, typicalGain } = cut.data;
  const mip = new Mip("max");
  const flips = new Map(region.map((vertex) => [vertex, mip.binary(cut.gain(vertex) / typicalGain)]));
  for (const [vertex, one] of flips) {
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
      const other = flips.get(neighbours[slot]);
      if (other === undefined || other < one) continue;
      const correction = (cut.side[vertex] === cut.side[neighbours[slot]] ? -2 : 2) * slotWeights[slot];
      const both = mip.continuous(correction / typicalGain, 0, 1);
      // The objective pushes the product one way, so only the other way needs rows.
      if (correction < 0) mip.row(-1, Infinity, [both, one, other], [1, -1, -1]);
      else for (const end of [one, other]) mip.row(-Infinity, 0, [both, end], [1, -1]);
    }
  }
  return {
    mip,
    start: new Float64Array(mip.variableCount),
    whole: region.length === n,
    apply(values) {
      for (const [vertex, flip] of flips) if (values[flip] > 0.5) cut.flip(vertex);
      context.offer(cut.side);
    },
  };
}

export const regionRepair = defineComponent({
  name: "regionRepair",
  kind: "solver",
  description:
    "Grows a connected region through vertices that are cheap to move, and lets the solver choose which of them to flip.",
  subgoal: "Find the joint moves of many vertices that single flips miss.",
  parameters: {
    vertices: {
      description: "The size of the first region. It adapts.",
      min: 30,
      max: 400,
      default: 150,
      integer: true,
    },
    looseness: {
      description: "The most that moving a vertex of the region alone may lose, in typical gains.",
      min: 0.5,
      max: 2,
      default: 1,
      integer: false,
    },
    seconds: { description: "The solver's time for one region.", min: 0.1, max: 1, default: 0.3, integer: false },
  },
  async run(context, { vertices, looseness, seconds }) {
    const { data, random } = context;
    const cut = cutToImprove(context);
    if (!cut) return;
    const isLoose = (_: number, vertex: number): boolean => cut.gain(vertex) >= -looseness * data.typicalGain;
    await searchNeighbourhoods(context, {
      size: vertices,
      range: [8, MAX_REGION],
      seconds,
      open: (size) => regionModel(context, cut, regionOf(data, random, size, isLoose)),
    });
  },
});
