import { componentsOf } from "../../../../src/kit/component.ts";
import { Cut } from "../cut.ts";
import { verticesOf } from "../graph.ts";
import type { MaxCutContext, MaxCutData } from "../problem.ts";

export const defineComponent = componentsOf<MaxCutData, Uint8Array>();

/**
 * Sahni and Gonzalez's greedy cut: each vertex takes the side that cuts more to those placed before it. The order is
 * breadth-first from random roots, so that a bipartite graph is cut in full.
 */
export function greedySides({ data, random }: MaxCutContext): Uint8Array {
  const { n, starts, neighbours, slotWeights } = data;
  const side = new Uint8Array(n);
  const pull = new Float64Array(n);
  const met = new Uint8Array(n);
  for (const root of random.shuffle(verticesOf(data))) {
    const queue = met[root] ? [] : [root];
    met[root] = 1;
    for (const vertex of queue) {
      side[vertex] = pull[vertex] === 0 ? random.below(2) : Number(pull[vertex] < 0);
      for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
        const other = neighbours[slot];
        pull[other] += (2 * side[vertex] - 1) * slotWeights[slot];
        if (!met[other]) queue.push(other);
        met[other] = 1;
      }
    }
  }
  return side;
}

/** The best cut so far, or else a new one, which is offered. Missing if time is up or nothing can be better. */
export function cutToImprove(context: MaxCutContext): Cut | undefined {
  if (!context.best()) context.offer(greedySides(context));
  const side = context.best();
  if (!side || context.secondsLeft() <= 0 || context.data.typicalGain === 0) return undefined;
  const cut = new Cut(context.data, side);
  return cut.weight < context.data.ceiling ? cut : undefined;
}
