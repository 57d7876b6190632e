import { componentsOf } from "../../../../src/kit/component.ts";
import { fill } from "../greedy.ts";
import { prizeOf } from "../instance.ts";
import type { OrienteeringContext, OrienteeringData } from "../problem.ts";

export const defineComponent = componentsOf<OrienteeringData, number[]>();

/** The best tour so far, or else a new one, which is offered. Missing when there is no time or no prize left to win. */
export function tourToImprove(context: OrienteeringContext): number[] | undefined {
  const { data } = context;
  const tour = context.best() ?? fill(data, [0], context);
  context.offer(tour);
  return prizeOf(data.prize, tour) < data.totalPrize && context.secondsLeft() > 0 ? tour : undefined;
}
