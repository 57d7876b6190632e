import { componentsOf } from "../../../../src/kit/component.ts";
import type { Random } from "../../../../src/kit/index.ts";
import type { TimetablingContext } from "../problem.ts";
import { penaltyOf } from "../rules.ts";
import { bySaturation, repair } from "../search/construction.ts";
import type { Timetable, Week } from "../week.ts";

export const defineComponent = componentsOf<Week, Timetable>();

/** No timetable costs less: a course has no more days than lectures, nor than days with an open slot. */
export function leastPenalty({ courses, periods, dayWeight }: Week): number {
  return courses.reduce((sum, { lectures, minDays, open }) => {
    const openDays = new Set(open.map((slot) => Math.floor(slot / periods))).size;
    return sum + dayWeight * Math.max(0, minDays - Math.min(lectures, openDays));
  }, 0);
}

/** A group that grows along conflicts from a random course. One with more conflicts in the group is likelier to join. */
export function linkedCourses({ courses }: Week, size: number, random: Random): Set<number> {
  const group = new Set<number>();
  let linked: number[] = [];
  while (group.size < Math.min(size, courses.length)) {
    const course = linked.length > 0 ? random.pick(linked) : random.below(courses.length);
    group.add(course);
    linked = [...linked, ...courses[course].rivals].filter((rival) => !group.has(rival));
  }
  return group;
}

/** Repairs a draft, and offers the result if there is one. */
export function offerRepaired(context: TimetablingContext, draft: Timetable): void {
  const timetable = repair(context.data, draft, context.random, context);
  if (timetable) context.offer(timetable);
}

/**
 * The timetable to improve: the best so far, or else a new one, which is offered. Missing when there is nothing to do,
 * because the time is up or because it cannot be beaten.
 */
export function timetableToImprove(context: TimetablingContext): Timetable | undefined {
  const { data, random } = context;
  if (!context.best()) offerRepaired(context, bySaturation(data, random));
  const best = context.best();
  return best && context.secondsLeft() > 0 && penaltyOf(data, best) > leastPenalty(data) ? best : undefined;
}
