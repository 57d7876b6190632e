import type { ParameterRange } from "../../../../src/kit/component.ts";
import { searchNeighbourhoods } from "../../../../src/kit/index.ts";
import { type Part, timetableModel } from "../model.ts";
import type { TimetablingContext } from "../problem.ts";
import { penaltyOf } from "../rules.ts";
import { defineComponent, leastPenalty, linkedCourses, timetableToImprove } from "./shared.ts";

const seconds: ParameterRange = {
  description: "The solver's time for one part. Parts grow or shrink to fit it.",
  min: 0.2,
  max: 2,
  default: 0.5,
  integer: false,
};

/** Sets parts free in turn. `choose` picks one of `size` items out of `total`. */
async function repairParts(
  context: TimetablingContext,
  { first, total, seconds }: Record<"first" | "total" | "seconds", number>,
  choose: (size: number) => Part["isFree"],
): Promise<void> {
  const { data } = context;
  const start = timetableToImprove(context);
  if (!start) return;
  let timetable = start;
  await searchNeighbourhoods(context, {
    size: first,
    range: [Math.min(2, total), total],
    seconds,
    open(size) {
      if (penaltyOf(data, timetable) <= leastPenalty(data)) return undefined;
      const { mip, start, timetableOf } = timetableModel(data, { timetable, isFree: choose(size) });
      const apply = (values: Float64Array): void => {
        timetable = timetableOf(values);
        context.offer(timetable);
      };
      return { mip, start, apply, whole: size === total };
    },
  });
}

export const courseRepair = defineComponent({
  name: "courseRepair",
  kind: "solver",
  description:
    "Frees a group of courses that are linked by conflicts, and lets the solver place them over the whole week.",
  subgoal: "Find gains that need several related courses to move at once.",
  parameters: { seconds },
  run(context, { seconds }) {
    const { data, random } = context;
    const total = data.courses.length;
    return repairParts(context, { first: 10, total, seconds }, (size) => {
      const group = linkedCourses(data, size, random);
      return (course) => group.has(course);
    });
  },
});

export const periodRepair = defineComponent({
  name: "periodRepair",
  kind: "solver",
  description: "Frees all lectures in a few runs of adjacent periods, and lets the solver share those slots out again.",
  subgoal: "Find gains that need a cycle of exchanges between more than two slots.",
  parameters: { seconds },
  run(context, { seconds }) {
    const { data, random } = context;
    return repairParts(context, { first: 5, total: data.slots, seconds }, (size) => {
      const slots = new Set<number>();
      for (let slot = random.below(data.slots); slots.size < size; ) {
        slots.add(slot);
        slot = (slot + 1) % data.periods > 0 && random.next() < 2 / 3 ? slot + 1 : random.below(data.slots);
      }
      return (_, slot) => slots.has(slot);
    });
  },
});
