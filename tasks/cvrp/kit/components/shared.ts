import { componentsOf } from "../../../../src/kit/component.ts";
import { savingsRoutes } from "../constructions.ts";
import { Fleet } from "../fleet.ts";
import type { Routes } from "../instance.ts";
import type { CvrpContext, CvrpData } from "../problem.ts";

export const defineComponent = componentsOf<CvrpData, Routes>();

/** Offers a solution, and keeps its routes for the solver even if it is not the best. */
export function submit(context: CvrpContext, routes: Routes): void {
  const { data } = context;
  context.offer(routes);
  const fleet = new Fleet(data, routes);
  data.pool.add(fleet, fleet.length);
}

/** With more nodes than this, a search has no time to undo a poor start, so savings always competes with it. */
const LARGE = 1000;

/** The best solution so far, or else a new one, which is offered. Missing when there is no time or nothing to choose. */
export function routesToImprove(context: CvrpContext): Routes | undefined {
  const needsGoodStart = context.data.n > LARGE && context.secondsLeft() > 0;
  if (!context.best() || needsGoodStart) context.offer(savingsRoutes(context.data, 1));
  return context.data.n > 2 && context.secondsLeft() > 0 ? context.best() : undefined;
}
