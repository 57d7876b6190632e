import { Cells } from "../../../src/kit/cells.ts";
import type { Instance, Problem, StepContext } from "../../../src/kit/index.ts";
import { type Graph, readGraph } from "./graph.ts";

/** Sums of whole weights up to this stay exact. */
export const MAX_WEIGHT = 1e9;

export interface MaxCutData extends Graph {
  /** By edge. */
  weights: Float64Array;
  /** By slot, beside `neighbours`. */
  slotWeights: Float64Array;
  /** The deviation of a vertex's gain in a random cut, averaged over the vertices that have weighted edges. */
  typicalGain: number;
  /** The sum of the positive weights, which no cut exceeds. */
  ceiling: number;
}

/** A solution is each vertex's side, 0 or 1. */
export type MaxCutContext = StepContext<MaxCutData, Uint8Array>;

function read(instance: Instance): MaxCutData {
  const table = new Cells(instance, "edges");
  return weigh(readGraph(instance, table), table.numbers("weight", { min: -MAX_WEIGHT, max: MAX_WEIGHT }));
}

function weigh(graph: Graph, weights: Float64Array): MaxCutData {
  const { n, starts, edges } = graph;
  const slotWeights = new Float64Array(edges.length);
  let deviations = 0;
  let counted = 0;
  for (let vertex = 0; vertex < n; vertex++) {
    let squares = 0;
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
      slotWeights[slot] = weights[edges[slot]];
      squares += slotWeights[slot] ** 2;
    }
    deviations += Math.sqrt(squares);
    if (squares > 0) counted++;
  }
  const ceiling = weights.reduce((sum, weight) => sum + Math.max(0, weight), 0);
  return { ...graph, weights, slotWeights, typicalGain: deviations / Math.max(1, counted), ceiling };
}

export function cutWeight({ from, to, weights }: MaxCutData, side: Uint8Array): number {
  let sum = 0;
  for (let edge = 0; edge < weights.length; edge++) sum += weights[edge] * (side[from[edge]] ^ side[to[edge]]);
  return sum;
}

export const problem: Problem<MaxCutData, Uint8Array> = {
  sense: "max",
  read,
  objective(data, side) {
    if (side.length !== data.n) throw new Error(`The offered cut has ${side.length} vertices instead of ${data.n}.`);
    const stray = side.findIndex((value) => value !== 0 && value !== 1);
    if (stray >= 0) throw new Error(`The offered cut puts vertex ${stray} on side ${side[stray]}.`);
    return cutWeight(data, side);
  },
  copy: (side) => new Uint8Array(side),
  format: (side) => ({ side: Array.from(side) }),
};
