import { z } from "zod";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { problem } from "./kit/problem.ts";

export const Solution = z.object({ side: z.array(z.int()) });

export const verifier = verifierOf({
  problem: "max-cut",
  read: problem.read,
  solution: Solution,
  shape: '{"side": [0 or 1, …]}',
  violations({ n }, { side }) {
    const strays = side.flatMap((value, vertex) => (value === 0 || value === 1 ? [] : `${value} for vertex ${vertex}`));
    return [
      ...(side.length === n ? [] : [`Each of the ${n} vertices has one side, but the list has ${side.length}.`]),
      ...violation("A side is 0 or 1, but the list has", strays),
    ];
  },
  objective: ({ from, to, weights }, { side }) =>
    weights.reduce((sum, weight, edge) => (side[from[edge]] === side[to[edge]] ? sum : sum + weight), 0),
});
