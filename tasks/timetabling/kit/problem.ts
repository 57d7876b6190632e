import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { breaches, penaltyOf } from "./rules.ts";
import { readWeek, type Timetable, type Week } from "./week.ts";

export type TimetablingContext = StepContext<Week, Timetable>;

export const problem: Problem<Week, Timetable> = {
  sense: "min",
  read: readWeek,
  objective(week, timetable) {
    const [breach] = breaches(week, timetable);
    if (breach) throw new Error(`The offered timetable is infeasible. ${breach[0]} ${breach[1][0]}.`);
    return penaltyOf(week, timetable);
  },
  copy: (timetable) => timetable.map((slots) => [...slots]),
  format: (timetable) => ({ slots: timetable.map((slots) => slots.toSorted((one, other) => one - other)) }),
};
