import { latestStartRule, RULES, sampleList } from "../priorities.ts";
import type { RcpspContext } from "../problem.ts";
import { Scheduler } from "../scheduler.ts";
import { defineComponent } from "./shared.ts";

/** Offers the shortest of up to `count` schedules, built from each end in turn, and at least one. */
function buildSchedules(
  context: RcpspContext,
  scheduler: Scheduler,
  count: number,
  build: (direction: number, attempt: number) => void,
): void {
  let shortest = Infinity;
  for (let attempt = 0; attempt < count; attempt++) {
    build(attempt % 2, attempt);
    const { makespan, start } = scheduler.save();
    if (makespan < shortest) context.offer(start);
    shortest = Math.min(shortest, makespan);
    if (shortest <= context.data.bound || context.secondsLeft() <= 0) return;
  }
}

export const priorityRules = defineComponent({
  name: "priorityRules",
  kind: "construct",
  description:
    "Schedules the activities one by one, from each end of the project, under four rules: latest start, latest " +
    "finish, most remaining work and greatest positional weight.",
  subgoal: "Get a fair schedule at almost no cost.",
  parameters: {},
  run(context) {
    const scheduler = new Scheduler(context.data);
    buildSchedules(context, scheduler, 2 * RULES.length, (direction, attempt) => {
      const project = scheduler.projects[direction];
      scheduler.schedule(sampleList(project, RULES[attempt >> 1](project), 1, context.random), direction);
    });
  },
});

export const biasedSampling = defineComponent({
  name: "biasedSampling",
  kind: "construct",
  description: "Draws many activity lists that lean towards the latest-start rule, and justifies each schedule.",
  subgoal: "Get a good first schedule from many different ones.",
  parameters: {
    samples: { description: "How many lists, if time allows.", min: 10, max: 2000, default: 200, integer: true },
    greed: {
      description: "The part of the eligible activities from which the most urgent is taken.",
      min: 0.1,
      max: 0.9,
      default: 0.4,
      integer: false,
    },
  },
  run(context, { samples, greed }) {
    const scheduler = new Scheduler(context.data);
    const priorities = scheduler.projects.map(latestStartRule);
    buildSchedules(context, scheduler, samples, (direction) => {
      const list = sampleList(scheduler.projects[direction], priorities[direction], greed, context.random);
      scheduler.schedule(list, direction);
      scheduler.justify();
    });
  },
});
