import { componentsOf } from "../../../../src/kit/component.ts";
import type { Diagram, Layout } from "../diagram.ts";
import type { DrawingContext } from "../problem.ts";
import { costOf, leastCost } from "../rules.ts";
import { onShelves, repair } from "../search/construction.ts";

export const defineComponent = componentsOf<Diagram, Layout>();

/** Repairs a draft, and offers the result if there is one. */
export function offerRepaired(context: DrawingContext, draft: Layout): void {
  const layout = repair(context.data, draft, context.random, context);
  if (layout) context.offer(layout);
}

/**
 * The layout to improve: the best so far, or else a new one, which is offered. Missing when there is nothing to do,
 * because the time is up or because it cannot be beaten.
 */
export function layoutToImprove(context: DrawingContext): Layout | undefined {
  const { data } = context;
  if (!context.best()) offerRepaired(context, onShelves(data));
  const best = context.best();
  return best && context.secondsLeft() > 0 && costOf(data, best) > leastCost(data) ? best : undefined;
}
