import { componentsOf } from "../../../../src/kit/component.ts";
import { greedySet } from "../greedy.ts";
import type { IndependentSetContext, IndependentSetData } from "../problem.ts";
import { Selection } from "../selection.ts";

export const defineComponent = componentsOf<IndependentSetData, Uint8Array>();

/** The best set so far, or else a new one, which is offered. Missing if time is up or nothing can be larger. */
export function selectionToImprove(context: IndependentSetContext): Selection | undefined {
  const { data, random } = context;
  if (!context.best()) context.offer(greedySet(data, random));
  const chosen = context.best();
  if (!chosen || context.secondsLeft() <= 0) return undefined;
  const selection = new Selection(data, chosen);
  return selection.size < data.ceiling ? selection : undefined;
}
