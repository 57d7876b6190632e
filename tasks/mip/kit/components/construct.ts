import { jumpToFeasibility } from "../moves/walk.ts";
import { isSolved } from "../problem.ts";
import { dive, USUAL_BATCH } from "../solver/dive.ts";
import { rootSeconds, solveOrFail, within } from "../turns.ts";
import { defineComponent, walkParameters } from "./shared.ts";

const subgoal = "Find a first feasible solution.";

export const solverStart = defineComponent({
  name: "solverStart",
  kind: "construct",
  description:
    "Runs the solver on the whole model, which settles an easy one. If it finds nothing, or the model is too large for the time, feasibility jump tries.",
  subgoal,
  parameters: {
    effort: {
      description: "The share of the step after which the solver stops if it has a solution.",
      min: 0.1,
      max: 0.9,
      default: 0.6,
      integer: false,
    },
  },
  async run(context, { effort }) {
    if (isSolved(context)) return;
    const left = context.secondsLeft();
    if (rootSeconds(context) < left) await solveOrFail(within(context, 0.9), effort * left, Infinity);
    if (!context.best()) jumpToFeasibility(context);
  },
});

export const diving = defineComponent({
  name: "diving",
  kind: "construct",
  description:
    "Solves the relaxation, rounds the variables that are nearest to whole, and repeats, backing out of dead ends. " +
    "If that finds nothing, or the model is too large for the time, feasibility jump tries.",
  subgoal,
  parameters: {
    batch: {
      description: "The share of the fractional variables that is rounded at a time. More is quicker and rougher.",
      min: 0.02,
      max: 0.5,
      default: USUAL_BATCH,
      integer: false,
    },
  },
  async run(context, { batch }) {
    if (isSolved(context)) return;
    if (rootSeconds(context) < context.secondsLeft()) await dive(within(context, 0.85), batch);
    if (!context.best()) jumpToFeasibility(context);
  },
});

export const feasibilityJump = defineComponent({
  name: "feasibilityJump",
  kind: "construct",
  description:
    "Without the solver: moves one variable at a time to the value that least violates the weighted rows, and makes " +
    "the violated rows heavier when it is stuck. It stops at the first solution.",
  subgoal,
  parameters: walkParameters,
  run(context, settings) {
    if (!context.best()) jumpToFeasibility(context, settings);
  },
});
