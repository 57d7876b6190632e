import type { ParameterRange } from "../../../../src/kit/component.ts";
import { fill, skeleton } from "../greedy.ts";
import { prizeOf } from "../instance.ts";
import type { OrienteeringContext } from "../problem.ts";
import { annealTour, movesPerNode } from "../search/anneal-tour.ts";
import { defineComponent, tourToImprove } from "./shared.ts";

const parameters = {
  startTemperature: {
    description: "The typical loss accepted at first, in mean prizes of the visited nodes. Short runs use less.",
    min: 0.2,
    max: 0.8,
    default: 0.4,
    integer: false,
  },
  endTemperature: {
    description: "The same at the end. The temperature falls geometrically.",
    min: 0.01,
    max: 0.06,
    default: 0.03,
    integer: false,
  },
  patch: { description: "The most nodes that one ruin takes.", min: 12, max: 50, default: 30, integer: true },
  smallMoves: { description: "Small moves between ruins.", min: 10, max: 150, default: 50, integer: true },
} satisfies Record<string, ParameterRange>;

const MOST_ANCHORS = 6;

function freshTour(context: OrienteeringContext): number[] {
  const { data, random } = context;
  const tour = fill(data, skeleton(data, random, 1 + random.below(MOST_ANCHORS)), context);
  context.offer(tour);
  return tour;
}

/** Beyond this many moves per node, a second run gains more than a slower one. */
const MOVES_PER_RUN = 25_000;

export const annealing = defineComponent({
  name: "annealing",
  kind: "search",
  description:
    "Anneals over adding, dropping and replacing nodes, 2-opt, Or-opt, and ruin and recreate on patches, with a toll " +
    "on length in place of the limit. With ample time, runs from the best tour alternate with runs from new ones.",
  subgoal: "Choose the nodes and their order together.",
  parameters,
  run(context, settings) {
    const runs = Math.max(1, Math.floor(movesPerNode(context.data.n, context.secondsLeft()) / MOVES_PER_RUN));
    for (let left = runs; left > 0; left--) {
      const best = tourToImprove(context);
      if (!best) return;
      const start = left % 2 === 1 ? best : freshTour(context);
      annealTour(context, start, { ...settings, seconds: context.secondsLeft() / left });
    }
  },
});

/** What a run of the first round gets at least, per node. */
const MOVES_PER_HEAT = 2500;
const MAX_ROUNDS = 7;
/** Each round starts cooler than the last by this factor, so that it keeps more of what won. */
const COOLING_PER_ROUND = 0.85;

export const racingStarts = defineComponent({
  name: "racingStarts",
  kind: "search",
  description:
    "Successive halving: anneals many tours that head for different parts of the map, then the better half for twice " +
    "as long, and so on until one is left. The field grows with the time.",
  subgoal: "Find the clusters that are worth visiting, then the best tour through them.",
  parameters,
  run(context, settings) {
    const { n, prize } = context.data;
    const heats = movesPerNode(n, context.secondsLeft()) / MOVES_PER_HEAT;
    let rounds = 1;
    while (rounds < MAX_ROUNDS && (rounds + 1) * 2 ** rounds <= heats) rounds++;

    let field: number[][] = [];
    for (let round = 0; round < rounds; round++) {
      const size = 2 ** (rounds - round - 1);
      const startTemperature = settings.startTemperature * COOLING_PER_ROUND ** round;
      const finishers: number[][] = [];
      for (let lane = 0; lane < size; lane++) {
        const best = tourToImprove(context);
        if (!best) return;
        const start = field[lane] ?? (lane === 0 ? best : freshTour(context));
        const seconds = context.secondsLeft() / ((rounds - round) * size - lane);
        finishers.push(annealTour(context, start, { ...settings, startTemperature, seconds }));
      }
      field = finishers.sort((one, other) => prizeOf(prize, other) - prizeOf(prize, one));
    }
  },
});
