import { bestFit, firstFit, minimumSlack } from "../constructions.ts";
import { kindsOf } from "../items.ts";
import { defineComponent } from "./shared.ts";

export const firstFitDecreasing = defineComponent({
  name: "firstFitDecreasing",
  kind: "construct",
  description: "Puts each item, largest first, into the first bin that has room.",
  subgoal: "Get a packing within a few percent of the optimum at almost no cost.",
  parameters: {},
  run: ({ data, offer }) => offer(firstFit(data.capacity, kindsOf(data))),
});

export const bestFitDecreasing = defineComponent({
  name: "bestFitDecreasing",
  kind: "construct",
  description: "Puts each item, largest first, into the bin that it leaves with the least room.",
  subgoal: "Get a packing that keeps its larger gaps for later items.",
  parameters: {},
  run: ({ data, offer }) => offer(bestFit(data.capacity, kindsOf(data))),
});

export const minimumBinSlack = defineComponent({
  name: "minimumBinSlack",
  kind: "construct",
  description:
    "Fills one bin at a time, with the largest item left and the others that leave the least room beside it.",
  subgoal: "Get a packing in which most bins are exactly full.",
  parameters: {
    effort: { description: "The most combinations tried for a bin.", min: 20, max: 5000, default: 500, integer: true },
  },
  run(context, { effort }) {
    context.offer(minimumSlack(context.data.capacity, kindsOf(context.data), effort, context));
  },
});
