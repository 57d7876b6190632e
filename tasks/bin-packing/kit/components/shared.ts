import { componentsOf } from "../../../../src/kit/component.ts";
import { firstFit } from "../constructions.ts";
import { type Bins, kindsOf } from "../items.ts";
import type { PackingContext, PackingData } from "../problem.ts";

export const defineComponent = componentsOf<PackingData, Bins>();

/** The best packing so far, or else one by first fit, which is offered. Missing when there is nothing to do. */
export function packingToImprove(context: PackingContext): Bins | undefined {
  const { data } = context;
  if (!context.best()) context.offer(firstFit(data.capacity, kindsOf(data)));
  const bins = context.secondsLeft() > 0 ? context.best() : undefined;
  return bins && bins.length > data.bound ? bins : undefined;
}
