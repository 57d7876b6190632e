import type { ParameterRange } from "../../../../src/kit/component.ts";
import { greedySet } from "../greedy.ts";
import type { IndependentSetContext } from "../problem.ts";
import { SwapSearch } from "../swaps.ts";
import { defineComponent, selectionToImprove } from "./shared.ts";

const starts: ParameterRange = {
  description: "How many sets to build, with other ties broken.",
  min: 1,
  max: 20,
  default: 3,
  integer: true,
};

function build(context: IndependentSetContext, count: number, limit?: number): void {
  let left = count;
  do context.offer(greedySet(context.data, context.random, limit));
  while (--left > 0 && context.secondsLeft() > 0);
}

export const minimumDegree = defineComponent({
  name: "minimumDegree",
  kind: "construct",
  description: "Chooses a vertex with the fewest remaining neighbours, discards those, and repeats.",
  subgoal: "Get a fair set at once.",
  parameters: { starts },
  run: (context, parameters) => build(context, parameters.starts),
});

export const reduceAndPeel = defineComponent({
  name: "reduceAndPeel",
  kind: "construct",
  description: "Chooses vertices of low degree while there are any, and otherwise discards one of the highest degree.",
  subgoal: "Get a set that is near the optimum on sparse graphs with hubs.",
  parameters: {
    starts,
    degree: {
      description: "The highest degree at which a vertex is chosen. At 1 no choice can be wrong.",
      min: 1,
      max: 4,
      default: 2,
      integer: true,
    },
  },
  run: (context, parameters) => build(context, parameters.starts, parameters.degree),
});

export const twoForOne = defineComponent({
  name: "twoForOne",
  kind: "descend",
  description: "Adds free vertices, and trades one chosen vertex for two, until neither is possible.",
  subgoal: "Reach a local optimum.",
  parameters: {},
  run(context) {
    const selection = selectionToImprove(context);
    if (!selection) return;
    new SwapSearch(selection, context.random).descend();
    context.offer(selection.chosen);
  },
});
