import { cooling, iterate } from "../../../../src/kit/index.ts";
import { sum } from "../../../../src/kit/sum.ts";
import { blankSchedule, Scheduler } from "../scheduler.ts";
import { shift } from "../search/moves.ts";
import { defineComponent, scheduleToImprove } from "./shared.ts";

/** The last temperature, as a part of the first. */
const COOLING = 0.4;

export const listAnnealing = defineComponent({
  name: "listAnnealing",
  kind: "search",
  description:
    "Simulated annealing over activity lists. It moves a few activities, schedules the list from either end of the " +
    "project, and justifies the result.",
  subgoal: "Shorten one schedule by many small changes, which suits large projects.",
  parameters: {
    shifts: { description: "The most activities moved at once.", min: 1, max: 6, default: 3, integer: true },
    temperature: {
      description: "The typical loss accepted at first, in mean durations.",
      min: 0.03,
      max: 0.12,
      default: 0.06,
      integer: false,
    },
  },
  run(context, { shifts, temperature }) {
    const { data, random } = context;
    const scheduler = new Scheduler(data);
    const first = scheduleToImprove(context, scheduler);
    if (!first) return;
    let current = first;
    let trial = blankSchedule(data.n);
    const list = new Int32Array(data.n);
    const best = new Int32Array(data.n);
    const heat = (temperature * sum(data.durations)) / data.n;

    iterate(
      context,
      {
        cost: current.makespan,
        attempt() {
          const direction = random.below(2);
          list.set(current.lists[direction]);
          for (let left = random.below(shifts); left >= 0; left--) {
            shift(scheduler.projects[direction], list, random.below(data.n), random);
          }
          scheduler.schedule(list, direction);
          scheduler.justify();
          return scheduler.save(trial).makespan;
        },
        accept() {
          [current, trial] = [trial, current];
        },
        reject() {},
        remember: () => best.set(current.start),
        remembered: () => best,
      },
      { temperature: cooling(heat, COOLING * heat), floor: data.bound },
    );
  },
});
