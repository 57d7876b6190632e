import { fill, skeleton } from "../greedy.ts";
import { defineComponent } from "./shared.ts";

export const greedyInsertion = defineComponent({
  name: "greedyInsertion",
  kind: "construct",
  description: "Grows a tour from the depot, by the nodes with the most prize per added length.",
  subgoal: "Get a full tour at once.",
  parameters: {},
  run(context) {
    context.offer(fill(context.data, [0], context));
  },
});

export const scatteredStarts = defineComponent({
  name: "scatteredStarts",
  kind: "construct",
  description: "Grows tours greedily from skeletons through a few random nodes, and keeps the best.",
  subgoal: "Find out which parts of the map are worth the journey.",
  parameters: {
    tours: { description: "Tours to build, as time allows.", min: 1, max: 40, default: 10, integer: true },
    anchors: { description: "Random nodes in a skeleton.", min: 1, max: 8, default: 3, integer: true },
  },
  run(context, { tours, anchors }) {
    const { data, random } = context;
    for (let built = 0; built < tours; built++) {
      const before = context.secondsLeft();
      context.offer(fill(data, skeleton(data, random, anchors), context));
      if (2 * context.secondsLeft() <= before) return;
    }
  },
});
