import { type Neighbourhood, searchNeighbourhoods } from "../../../../src/kit/index.ts";
import { BACKWARD, listOf, Scheduler } from "../scheduler.ts";
import { SerialScheme } from "../serial-scheme.ts";
import { windowModel } from "../window-model.ts";
import { defineComponent, scheduleToImprove } from "./shared.ts";

const WINDOW_SIZES: [number, number] = [6, 40];
/** Moving the tail is worth 1, and the rest of the objective is not worth proving. */
const QUICK_SOLVE = { mip_abs_gap: 0.2, mip_allow_restart: false, mip_heuristic_run_feasibility_jump: false };

export const windowRepair = defineComponent({
  name: "windowRepair",
  kind: "solver",
  description:
    "Frees the activities of one time window, with the earlier ones pushed early and the later ones late, and has " +
    "the solver repack the window so that all that follows can move forward. Windows grow while they are easy.",
  subgoal: "Find the tight packings of a short stretch that list moves miss.",
  parameters: {
    size: { description: "How many activities are freed at first.", min: 8, max: 24, default: 12, integer: true },
    seconds: { description: "The solver's time for one window.", min: 0.1, max: 1, default: 0.3, integer: false },
  },
  async run(context, { size, seconds }) {
    const { data, random } = context;
    const scheduler = new Scheduler(data);
    const first = scheduleToImprove(context, scheduler);
    if (!first) return;
    let current = first;
    const backward = new SerialScheme(scheduler.projects[BACKWARD]);

    const apply = (starts: Int32Array): void => {
      // The solver's starts only order a list, so its tolerances cannot make a schedule infeasible.
      if (data.successors.some((later, activity) => later.some((next) => starts[next] < starts[activity]))) return;
      scheduler.schedule(listOf(data, starts));
      scheduler.justify();
      const repaired = scheduler.save();
      if (repaired.makespan <= current.makespan) current = repaired;
      context.offer(current.start);
    };
    const open = (count: number): Neighbourhood | undefined => {
      if (current.makespan <= data.bound) return undefined;
      const latestFirst = current.lists[BACKWARD];
      const tailLength = 1 + random.below(Math.max(1, data.n - count));
      const tail = new Set(latestFirst.subarray(0, tailLength));
      const window = [...latestFirst.subarray(tailLength, tailLength + count)];
      // Justification keeps a schedule feasible after each activity, so it may stop at the window.
      backward.schedule(latestFirst);
      const start = current.start.map((time, activity) =>
        tail.has(activity) ? current.makespan - backward.finish[activity] : time,
      );
      const model = windowModel(data, { start, window, tail }, random);
      return { ...model, highs: QUICK_SOLVE, apply: (values) => apply(model.startsOf(values)) };
    };
    await searchNeighbourhoods(context, { size, range: WINDOW_SIZES, seconds, open });
  },
});
