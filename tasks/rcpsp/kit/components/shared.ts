import { componentsOf } from "../../../../src/kit/component.ts";
import { latestStartRule } from "../priorities.ts";
import type { RcpspContext, RcpspData } from "../problem.ts";
import { listOf, type Schedule, type Scheduler } from "../scheduler.ts";

export const defineComponent = componentsOf<RcpspData, Int32Array>();

/** The best schedule so far, or else one by latest starts, which is offered. Missing when there is nothing to do. */
export function scheduleToImprove(context: RcpspContext, scheduler: Scheduler): Schedule | undefined {
  const { data } = context;
  const start = context.best() ?? Int32Array.from(latestStartRule(data), (path) => -path);
  scheduler.schedule(listOf(data, start));
  const schedule = scheduler.save();
  context.offer(schedule.start);
  return schedule.makespan > data.bound && context.secondsLeft() > 0 ? schedule : undefined;
}
