import { Scheduler } from "../scheduler.ts";
import { defineComponent, scheduleToImprove } from "./shared.ts";

export const forwardBackward = defineComponent({
  name: "forwardBackward",
  kind: "descend",
  description: "Pushes all activities as late as they can go and then as early, until that no longer gains anything.",
  subgoal: "Close the gaps that scheduling from one end leaves.",
  parameters: {
    patience: { description: "How many rounds without gain end it.", min: 1, max: 10, default: 3, integer: true },
  },
  run(context, { patience }) {
    const scheduler = new Scheduler(context.data);
    const schedule = scheduleToImprove(context, scheduler);
    if (!schedule) return;
    for (let idle = 0; idle < patience && context.secondsLeft() > 0; ) {
      const before = schedule.makespan;
      scheduler.justify();
      idle = scheduler.save(schedule).makespan < before ? 0 : idle + 1;
    }
    context.offer(schedule.start);
  },
});
