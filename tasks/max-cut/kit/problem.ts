import type { Instance, Problem, StepContext } from "../../../src/kit/index.ts";
import { type Graph, readGraph } from "./graph.ts";

/** Sums of whole weights up to this stay exact. */
export const MAX_WEIGHT = 1e9;

export interface MaxCutData extends Graph {
  /** By edge. */
  weights: Float64Array;
  /** By slot, beside `neighbours`. */
  slotWeights: Float64Array;
  /** The sum of the positive weights, which no cut exceeds. */
  ceiling: number;
}

/** A solution is each vertex's side, 0 or 1. */
export type MaxCutContext = StepContext<MaxCutData, Uint8Array>;

function read(instance: Instance): MaxCutData {
  const table = instance.table("edges");
  const graph = readGraph(instance, table);
  const weights = table.numbers("weight");
  const row = weights.findIndex((weight) => Math.abs(weight) > MAX_WEIGHT);
  if (row >= 0) throw new Error(`row ${row + 1} of edges has the weight ${weights[row]}, which is beyond ±10⁹`);
  const slotWeights = new Float64Array(graph.edges.length).map((_, slot) => weights[graph.edges[slot]]);
  return { ...graph, weights, slotWeights, ceiling: weights.reduce((sum, weight) => sum + Math.max(0, weight), 0) };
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
