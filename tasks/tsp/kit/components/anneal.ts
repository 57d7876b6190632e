import { tourLength } from "../metric.ts";
import { randomMove } from "../moves/random-move.ts";
import { defineComponent, neighbourCount, openWorkspace, submit, tourToImprove } from "./shared.ts";

const TRIALS_PER_TEMPERATURE = 2000;

export const annealing = defineComponent({
  name: "annealing",
  kind: "search",
  description:
    "Simulated annealing over two-edge exchanges and moves of short runs, accepting fewer and smaller losses as its " +
    "time runs out.",
  subgoal: "Reshape the tour as a whole, then settle in a good optimum.",
  parameters: {
    neighbours: neighbourCount(6),
    startTemperature: {
      description: "The typical loss accepted at first, in mean edge lengths.",
      min: 0.1,
      max: 2,
      default: 0.5,
      integer: false,
    },
    endTemperature: {
      description: "The same at the end. The temperature falls geometrically.",
      min: 0.002,
      max: 0.1,
      default: 0.02,
      integer: false,
    },
  },
  run(context, { neighbours, startTemperature, endTemperature }) {
    const { data, random } = context;
    const best = tourToImprove(context);
    if (!best) return;
    const space = openWorkspace(data, best, neighbours);
    const seconds = context.secondsLeft();
    let length = tourLength(data.distance, best);
    let bestLength = length;
    const meanEdge = length / data.n;

    for (let left = seconds; left > 0; left = context.secondsLeft()) {
      const temperature = meanEdge * endTemperature * (startTemperature / endTemperature) ** (left / seconds);
      for (let trial = 0; trial < TRIALS_PER_TEMPERATURE; trial++) {
        length += randomMove(space, random, -temperature * Math.log(1 - random.next()));
      }
      space.tour.commit();
      if (length < bestLength) {
        bestLength = length;
        context.offer(space.tour.order);
      }
    }
    submit(context, space.tour.order);
  },
});
