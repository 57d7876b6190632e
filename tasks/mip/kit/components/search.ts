import { meetInTheMiddle } from "../moves/meet.ts";
import { coreSwaps } from "../moves/swaps.ts";
import { lift, weightedWalk } from "../moves/walk.ts";
import { isSolved } from "../problem.ts";
import { graphRegions, hammingBalls, proximity, relaxationInduced } from "../solver/neighbourhoods.ts";
import { resolveContinuous } from "../solver/part.ts";
import { wholeRestarts } from "../solver/whole.ts";
import { secureSolution, takeTurns } from "../turns.ts";
import { defineComponent, gapShare, radius, regionSize, walkParameters } from "./shared.ts";

export const polish = defineComponent({
  name: "polish",
  kind: "descend",
  description:
    "Moves each variable as far as it can go by itself, then has the solver set the continuous variables at their " +
    "best for the integer ones.",
  subgoal: "Take what gain is left without changing the solution's structure.",
  parameters: {},
  async run(context) {
    if (!context.best()) await secureSolution(context);
    if (isSolved(context) || context.secondsLeft() === 0) return;
    lift(context);
    const best = context.best();
    if (best) await resolveContinuous(context, best, context.secondsLeft());
  },
});

export const localSearch = defineComponent({
  name: "localSearch",
  kind: "search",
  description:
    "A tabu search on weighted violations, with tight moves and pair moves, in which the objective is one more row. " +
    "On models with few rows it also tries all swaps, and meets in the middle. When these stop gaining, " +
    "the time shifts to the solver: regions, RINS and the whole model.",
  subgoal: "Improve the solution far faster than the solver's tree can.",
  parameters: walkParameters,
  run: (context, settings) =>
    takeTurns(context, [
      [weightedWalk(settings), 1],
      [coreSwaps(), 4],
      [meetInTheMiddle(), 8],
      [relaxationInduced(regionSize.default), 0.4],
      [graphRegions(regionSize.default), 0.4],
      [wholeRestarts(), 0.6],
    ]),
});

export const adaptiveSearch = defineComponent({
  name: "adaptiveSearch",
  kind: "search",
  description:
    "Lets every method take turns: the local searches, RINS, fix-and-optimize, local branching " +
    "and proximity search. Those that gain get more of the time.",
  subgoal: "Find out which method suits the model, and improve the solution with it.",
  parameters: { ...walkParameters, size: regionSize },
  run: (context, { size, ...settings }) =>
    takeTurns(context, [
      [weightedWalk(settings), 1],
      [coreSwaps(), 4],
      [meetInTheMiddle(), 8],
      [relaxationInduced(size), 1],
      [graphRegions(size), 1],
      [wholeRestarts(), 0.6],
      [hammingBalls(radius.default), 0.3],
      [proximity(gapShare.default), 0.2],
    ]),
});
