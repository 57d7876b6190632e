import type { Random } from "../../../../src/kit/index.ts";
import { tourLength } from "../metric.ts";
import type { Workspace } from "../moves/descent.ts";
import { moveSegment } from "../moves/or-opt.ts";
import { defineComponent, neighbourCount, openWorkspace, submit, tourToImprove } from "./shared.ts";

const TRIALS_PER_TEMPERATURE = 2000;
const MAX_SEGMENT_LENGTH = 3;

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
        length += tryMove(space, random, -temperature * Math.log(1 - random.next()));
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

/** Draws a move that adds a candidate edge, and makes it if it loses at most `tolerance`. Returns the added length. */
function tryMove({ tour, distance, candidates }: Workspace, random: Random, tolerance: number): number {
  const slot = random.below(candidates.nodes.length);
  const first = Math.floor(slot / candidates.width);
  const target = candidates.nodes[slot];
  // One draw settles the direction, the side of the target, and the segment's length, where 0 stands for 2-opt.
  const draw = random.below(4 * (MAX_SEGMENT_LENGTH + 1));
  const forward = (draw & 1) === 0;
  const segmentLength = Math.min(draw >> 2, tour.order.length - 3);
  const before = tour.step(first, !forward);

  if (segmentLength === 0) {
    const beside = tour.step(target, !forward);
    const added = candidates.distances[slot] + distance(before, beside);
    const loss = added - distance(before, first) - distance(target, beside);
    if (loss > tolerance || target === before) return 0;
    tour.reverse(first, before, target);
    return loss;
  }

  let last = first;
  for (let size = 1; size < segmentLength; size++) last = tour.step(last, forward);
  const after = tour.step(last, forward);
  const beside = tour.step(target, (draw & 2) === 0);
  const added = candidates.distances[slot] + distance(last, beside) + distance(before, after);
  const loss = added - distance(before, first) - distance(last, after) - distance(target, beside);
  if (loss > tolerance || beside === first || beside === last || tour.isOnPath(target, first, last, forward)) return 0;
  moveSegment(tour, first, last, forward, target, beside);
  return loss;
}
