import { elapsed } from "../../../../src/kit/clock.ts";
import { greedyTour, hilbertTour, nearestNeighbourTour, noisyGreedyTour } from "../graph/constructions.ts";
import type { TspContext } from "../problem.ts";
import { defineComponent, neighbourCount, quickTour, submit } from "./shared.ts";

const tourCount = (initial: number) => ({
  description: "How many tours to build, if time allows. The shortest is kept.",
  min: 1,
  max: 50,
  default: initial,
  integer: true,
});

/** Builds up to `count` tours while another fits in the time. A run that is left without any gets a quick one. */
function buildTours(context: TspContext, count: number, build: (attempt: number) => Int32Array): void {
  let secondsPerTour = 0;
  for (let attempt = 0; attempt < count && context.secondsLeft() > secondsPerTour; attempt++) {
    const started = elapsed();
    submit(context, build(attempt));
    secondsPerTour = elapsed() - started;
  }
  if (!context.best()) context.offer(quickTour(context.data));
}

export const nearestNeighbour = defineComponent({
  name: "nearestNeighbour",
  kind: "construct",
  description: "Builds tours from random starting nodes by always going on to the nearest unvisited node.",
  subgoal: "Get feasible tours whose few long edges are easy to repair.",
  parameters: { tours: tourCount(5) },
  run(context, { tours }) {
    const { data, random } = context;
    buildTours(context, tours, () => nearestNeighbourTour(data, random.below(data.n)));
  },
});

export const greedyEdges = defineComponent({
  name: "greedyEdges",
  kind: "construct",
  description: "Takes short edges first wherever they make no branch or cycle, then joins the pieces into a tour.",
  subgoal: "Get a tour that already holds most edges of a good one.",
  parameters: {
    tours: tourCount(3),
    noise: {
      description: "Each length is stretched by a random part of up to this, so that tours differ.",
      min: 0,
      max: 0.5,
      default: 0.05,
      integer: false,
    },
    neighbours: neighbourCount(8),
  },
  run(context, { tours, noise, neighbours }) {
    buildTours(context, noise > 0 ? tours : 1, () => noisyGreedyTour(context.data, context.random, neighbours, noise));
  },
});

export const savings = defineComponent({
  name: "savings",
  kind: "construct",
  description:
    "Clarke and Wright's method: joins first the pairs that save most over separate trips from a random hub, so " +
    "outlying nodes are not left for last.",
  subgoal: "Get a short first tour without long closing edges.",
  parameters: {
    tours: tourCount(5),
    hubWeight: {
      description: "How much distance from the hub counts against an edge's length. 1 is the classic rule.",
      min: 0.1,
      max: 1.5,
      default: 0.8,
      integer: false,
    },
    neighbours: neighbourCount(10),
  },
  run(context, { tours, hubWeight, neighbours }) {
    const { data, random } = context;
    buildTours(context, tours, () => {
      const hub = random.below(data.n);
      const toHub = new Float64Array(data.n).map((_, node) => data.distance(node, hub));
      return greedyTour(data, neighbours, (from, to, distance) => distance - hubWeight * (toHub[from] + toHub[to]));
    });
  },
});

export const spaceFillingCurve = defineComponent({
  name: "spaceFillingCurve",
  kind: "construct",
  description:
    "Visits the nodes in the order of a Hilbert curve, turned by a different angle for each tour. The quickest and " +
    "roughest construction. Without coordinates it goes by nearest neighbours.",
  subgoal: "Get a feasible tour at almost no cost.",
  parameters: { tours: tourCount(4) },
  run(context, { tours }) {
    const { data, random } = context;
    buildTours(context, tours, (attempt) =>
      data.axes
        ? hilbertTour(data.axes, (2 * Math.PI * attempt) / tours)
        : nearestNeighbourTour(data, random.below(data.n)),
    );
  },
});
