import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { buildInstance } from "../../src/problems/instance.ts";

/** An edge is its two ends and its weight. */
export function weightedInstance(n: number, edges: number[][]): InstanceFiles {
  return buildInstance(
    { n, m: edges.length },
    {
      edges: {
        description:
          "One row per undirected edge, m in all. Columns: `u` and `v` (its ends, two different vertices from 0 to " +
          "n − 1) and `weight` (which may be negative, zero or fractional). No pair of vertices comes twice.",
        columns: ["u", "v", "weight"],
        rows: edges,
      },
    },
  );
}
