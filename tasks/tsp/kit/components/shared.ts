import { componentsOf, type ParameterRange } from "../../../../src/kit/component.ts";
import { MAX_NEIGHBOURS } from "../graph/candidates.ts";
import { hilbertTour, nearestNeighbourTour, noisyGreedyTour } from "../graph/constructions.ts";
import { ActiveNodes, type Workspace } from "../moves/descent.ts";
import { Tour } from "../moves/tour.ts";
import type { TspContext, TspData } from "../problem.ts";

export const defineComponent = componentsOf<TspData, Int32Array>();

export function neighbourCount(initial: number): ParameterRange {
  return {
    description: "Candidate partners per node. More find rarer moves, and cost time.",
    min: 4,
    max: MAX_NEIGHBOURS,
    default: initial,
    integer: true,
  };
}

export const chainDepth: ParameterRange = {
  description: "The most 3-opt moves in one chain. At 1 the search is plain 3-opt.",
  min: 1,
  max: 30,
  default: 6,
  integer: true,
};

/** Offers a tour, and remembers it for the solver steps even if it is not the best. */
export function submit(context: TspContext, tour: Int32Array): void {
  context.offer(tour);
  context.data.elite.add(tour);
}

/** The quickest tour worth having. */
export function quickTour(data: TspData): Int32Array {
  return data.axes ? hilbertTour(data.axes, 0) : nearestNeighbourTour(data, 0);
}

/**
 * The tour to improve: the best so far, or else a new one, which is offered. Missing when there is nothing to do,
 * because the time is up or because there is only one tour.
 */
export function tourToImprove(context: TspContext): Int32Array | undefined {
  const { data, random } = context;
  if (!context.best()) {
    context.offer(context.secondsLeft() > 0 ? noisyGreedyTour(data, random, 8, 0) : quickTour(data));
  }
  return data.n > 3 && context.secondsLeft() > 0 ? context.best() : undefined;
}

export function openWorkspace(data: TspData, order: Int32Array, neighbours: number): Workspace {
  const { n, distance } = data;
  return { tour: new Tour(order), distance, candidates: data.candidates(neighbours), active: new ActiveNodes(n) };
}
