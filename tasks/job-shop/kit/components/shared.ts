import { componentsOf, type ParameterRange } from "../../../../src/kit/component.ts";
import { dispatchByWork } from "../dispatch.ts";
import { type JobShopContext, type JobShopData, type Schedule, scheduleOf } from "../problem.ts";
import { makespanOf } from "../shop.ts";

export const defineComponent = componentsOf<JobShopData, Schedule>();

export const delay: ParameterRange = {
  description: "How far a machine with work may wait for a more urgent operation: 0 never, 1 as in an active schedule.",
  min: 0,
  max: 0.6,
  default: 0.2,
  integer: false,
};

/**
 * The start times to improve: the best so far, or else new ones, which are offered. Missing when there is nothing to
 * do, because the time is up or because they meet the bound.
 */
export function startsToImprove(context: JobShopContext): Int32Array | undefined {
  const { data, random } = context;
  const known = context.best()?.start;
  const start = known ?? dispatchByWork(data, random, 0, 0);
  if (!known) context.offer(scheduleOf(data, start));
  return makespanOf(data, start) > data.bound && context.secondsLeft() > 0 ? start : undefined;
}
