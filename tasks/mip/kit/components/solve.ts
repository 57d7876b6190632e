import { graphRegions, hammingBalls, proximity, relaxationInduced } from "../solver/neighbourhoods.ts";
import { takeTurns } from "../turns.ts";
import { defineComponent, gapShare, radius, regionSize } from "./shared.ts";

export const fixAndOptimize = defineComponent({
  name: "fixAndOptimize",
  kind: "solver",
  description:
    "Again and again frees a connected region of the constraint graph, keeps the rest fixed, and solves the region.",
  subgoal: "Make each part of the solution the best that it can be, given the rest.",
  parameters: { size: regionSize },
  run: (context, { size }) => takeTurns(context, [[graphRegions(size), 1]]),
});

export const rins = defineComponent({
  name: "rins",
  kind: "solver",
  description:
    "Relaxation induced neighbourhood search: frees the integer variables on which the best solution and the linear " +
    "relaxation differ, and solves for them.",
  subgoal: "Move the solution towards what the relaxation suggests.",
  parameters: { size: regionSize },
  run: (context, { size }) => takeTurns(context, [[relaxationInduced(size), 1]]),
});

export const localBranching = defineComponent({
  name: "localBranching",
  kind: "solver",
  description:
    "Has the solver find the best solution that differs from the best so far in only a few integer variables.",
  subgoal: "Make small changes whose parts lie far apart in the model.",
  parameters: { radius },
  run: (context, parameters) => takeTurns(context, [[hammingBalls(parameters.radius), 1]]),
});

export const proximitySearch = defineComponent({
  name: "proximitySearch",
  kind: "solver",
  description: "Demands a better objective as a row, and has the solver look for the nearest solution that meets it.",
  subgoal: "Improve the solution where the model's own objective guides the solver badly.",
  parameters: { gapShare },
  run: (context, parameters) => takeTurns(context, [[proximity(parameters.gapShare), 1]]),
});
