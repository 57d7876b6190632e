import { countdown } from "../../../../src/kit/clock.ts";
import { noisyGreedyTour } from "../graph/constructions.ts";
import { tourLength } from "../metric.ts";
import { descend } from "../moves/descent.ts";
import { doubleBridge } from "../moves/double-bridge.ts";
import { linKernighanMoves } from "../moves/lin-kernighan.ts";
import type { TspContext } from "../problem.ts";
import { chainDepth, defineComponent, neighbourCount, openWorkspace, submit, tourToImprove } from "./shared.ts";

const parameters = {
  neighbours: neighbourCount(6),
  depth: chainDepth,
  reach: {
    description: "How far apart a kick's cuts lie, in steps of a random walk over candidate edges.",
    min: 2,
    max: 100,
    default: 20,
    integer: true,
  },
  temperature: {
    description: "The typical loss accepted at first, in mean edge lengths. It falls to 0 as the time runs out.",
    min: 0,
    max: 2,
    default: 0.3,
    integer: false,
  },
};

/** Offering reads the whole tour, which on a large instance costs more than a kick. */
const SECONDS_BETWEEN_OFFERS = 0.02;

/** Kicks and repairs `start` for `seconds`, and submits the shortest tour on the way. */
function iterate(
  context: TspContext,
  start: Int32Array,
  seconds: number,
  { neighbours, depth, reach, temperature }: Record<keyof typeof parameters, number>,
): void {
  const { data, random } = context;
  const clock = countdown(seconds);
  const space = openWorkspace(data, start, neighbours);
  const { tour, active } = space;
  const improve = linKernighanMoves(space, depth);

  active.wake(start);
  let length = tourLength(data.distance, start) - descend(active, improve, clock);
  let bestLength = length;
  const best = tour.order.slice();
  const coolingRate = (temperature * length) / data.n / seconds;
  let offeredAt = Infinity;

  for (let left = clock.secondsLeft(); left > 0; left = clock.secondsLeft()) {
    if (offeredAt - left > SECONDS_BETWEEN_OFFERS) {
      context.offer(best);
      offeredAt = left;
    }
    tour.commit();
    const loss = doubleBridge(space, random, reach) - descend(active, improve, clock);
    if (loss > -coolingRate * left * Math.log(1 - random.next())) {
      tour.rollBack();
      continue;
    }
    length += loss;
    if (length < bestLength) {
      bestLength = length;
      best.set(tour.order);
    }
  }
  submit(context, best);
}

export const iteratedLinKernighan = defineComponent({
  name: "iteratedLinKernighan",
  kind: "search",
  description:
    "Kicks the best tour with a local double bridge, repairs it by variable-depth descent, and keeps the result " +
    "unless it is much worse.",
  subgoal: "Move from one local optimum to the next towards a near-optimal tour.",
  parameters,
  run(context, settings) {
    const start = tourToImprove(context);
    if (start) iterate(context, start, context.secondsLeft(), settings);
  },
});

/** With less time than this for each node, a run ends far above what one longer run would reach. */
const MIN_SECONDS_PER_NODE = 1e-4;

export const independentRuns = defineComponent({
  name: "independentRuns",
  kind: "search",
  description:
    "Divides its time among several kick-and-repair searches, all but the first from a fresh tour. Their results " +
    "differ, which gives a later solver step edges to recombine.",
  subgoal: "Collect several different near-optimal tours.",
  parameters: {
    runs: {
      description: "How many searches. There are fewer if each would be too short for the instance.",
      min: 2,
      max: 20,
      default: 6,
      integer: true,
    },
    ...parameters,
  },
  run(context, { runs, ...settings }) {
    const { data, random } = context;
    const first = tourToImprove(context);
    if (!first) return;
    const count = Math.min(runs, Math.ceil(context.secondsLeft() / (MIN_SECONDS_PER_NODE * data.n)));
    for (let run = 0; run < count && context.secondsLeft() > 0; run++) {
      const start = run === 0 ? first : noisyGreedyTour(data, random, 8, 0.5);
      iterate(context, start, context.secondsLeft() / (count - run), settings);
    }
  },
});
