import { z } from "zod";
import { tally, verifierOf, violation } from "../../src/problems/verifying.ts";
import { readGraph } from "../max-cut/kit/graph.ts";

export const Solution = z.object({ vertices: z.array(z.int()) });

export const verifier = verifierOf({
  problem: "independent-set",
  read: readGraph,
  solution: Solution,
  shape: '{"vertices": [vertex, …]}',
  violations({ n, from, to }, { vertices }) {
    const { unknown, repeated } = tally(vertices, 0, n - 1);
    const chosen = new Set(vertices);
    const inside = from.map((_, edge) => edge).filter((edge) => chosen.has(from[edge]) && chosen.has(to[edge]));
    const pairs = Array.from(inside, (edge) => `${from[edge]}-${to[edge]}`);
    return [
      ...violation(`Vertices are numbered 0 to ${n - 1}, but the set has`, unknown),
      ...violation("Each vertex is listed only once, but the set repeats", repeated),
      ...violation("No two chosen vertices are adjacent, but the set has both ends of", pairs),
    ];
  },
  objective: (_, { vertices }) => vertices.length,
});
