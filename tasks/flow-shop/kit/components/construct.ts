import { nehOrder } from "../neh.ts";
import { defineComponent } from "./shared.ts";

export const neh = defineComponent({
  name: "neh",
  kind: "construct",
  description:
    "NEH: inserts the jobs, the longest first, each where the makespan is least, with ties broken by idle time. All " +
    "orders but the first rank the jobs with some noise.",
  subgoal: "Build a good first order.",
  parameters: {
    orders: { description: "How many are built, if time allows.", min: 1, max: 20, default: 3, integer: true },
  },
  run(context, { orders }) {
    for (let built = 0; built === 0 || (built < orders && context.secondsLeft() > 0); built++) {
      context.offer(nehOrder(context.data, context, context.random, built === 0 ? 0 : 0.1));
    }
  },
});
