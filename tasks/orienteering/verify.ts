import { z } from "zod";
import { tally, verifierOf, violation } from "../../src/problems/verifying.ts";
import { tourLength } from "../tsp/kit/metric.ts";
import { prizeOf, readOrienteering } from "./kit/instance.ts";

export const Solution = z.object({ tour: z.array(z.int()) });

export const verifier = verifierOf({
  problem: "orienteering",
  read: readOrienteering,
  solution: Solution,
  shape: '{"tour": [0, node, …]}',
  violations({ n, distance, limit }, { tour }) {
    if (tour.length === 0) return ["The tour starts at the depot, 0, but is empty."];
    const { unknown, repeated } = tally(tour, 0, n - 1);
    const length = unknown.length === 0 ? tourLength(distance, tour) : 0;
    return [
      ...violation("The tour starts at the depot, 0, but its first node is", tour[0] === 0 ? [] : [tour[0]]),
      ...violation(`Nodes are numbered 0 to ${n - 1}, but the tour has`, unknown),
      ...violation("Each node is visited at most once, but the tour repeats", repeated),
      ...violation(`The limit on the length is ${limit}, but the tour measures`, length > limit ? [length] : []),
    ];
  },
  objective: ({ prize }, { tour }) => prizeOf(prize, tour),
});
