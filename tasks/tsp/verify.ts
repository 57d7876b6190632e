import { z } from "zod";
import { tally, verifierOf, violation } from "../../src/problems/verifying.ts";
import { readMetric, tourLength } from "./kit/metric.ts";

export const Solution = z.object({ tour: z.array(z.int()) });

export const verifier = verifierOf({
  problem: "tsp",
  read: readMetric,
  solution: Solution,
  shape: '{"tour": [node, …]}',
  violations({ n }, { tour }) {
    const { unknown, repeated, missing } = tally(tour, 0, n - 1);
    return [
      ...violation(`Nodes are numbered 0 to ${n - 1}, but the tour has`, unknown),
      ...violation("Each node is visited only once, but the tour repeats", repeated),
      ...violation("Every node is visited, but the tour misses", missing),
    ];
  },
  objective: ({ distance }, { tour }) => tourLength(distance, tour),
});
