import { dispatchByWork } from "../dispatch.ts";
import { scheduleOf } from "../problem.ts";
import { defineComponent, delay } from "./shared.ts";

export const dispatching = defineComponent({
  name: "dispatching",
  kind: "construct",
  description:
    "Giffler and Thompson's dispatching: a free machine takes the operation whose job has the most work remaining. " +
    "All schedules but the first weigh the jobs with some noise.",
  subgoal: "Build a dense first schedule.",
  parameters: {
    schedules: { description: "How many are built, if time allows.", min: 1, max: 30, default: 5, integer: true },
    delay,
  },
  run(context, { schedules, delay }) {
    const { data, random } = context;
    for (let built = 0; built === 0 || (built < schedules && context.secondsLeft() > 0); built++) {
      context.offer(scheduleOf(data, dispatchByWork(data, random, built === 0 ? 0 : 0.2, delay)));
    }
  },
});
