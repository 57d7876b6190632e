import { bySaturation } from "../search/construction.ts";
import { defineComponent, offerRepaired } from "./shared.ts";

export const saturation = defineComponent({
  name: "saturation",
  kind: "construct",
  description:
    "Places first the course with the fewest free slots to spare, on new days and where it blocks the fewest others, " +
    "then repairs any clash that is left.",
  subgoal: "Get a feasible timetable even where slots are scarce.",
  parameters: {},
  run: (context) => offerRepaired(context, bySaturation(context.data, context.random)),
});

export const randomRepair = defineComponent({
  name: "randomRepair",
  kind: "construct",
  description: "Puts each lecture in a random open slot, then moves lectures until no rule is broken.",
  subgoal: "Get a feasible timetable that has no bias towards any pattern.",
  parameters: {},
  run(context) {
    const draft = context.data.courses.map(({ open, lectures }) =>
      context.random.shuffle([...open]).slice(0, lectures),
    );
    offerRepaired(context, draft);
  },
});
