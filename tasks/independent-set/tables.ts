import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { buildInstance } from "../../src/problems/instance.ts";

export function graphInstance(n: number, edges: number[][]): InstanceFiles {
  const description =
    "One row per undirected edge, m in all. Columns: `u` and `v` (its ends, two different vertices from 0 to n − 1). " +
    "No pair of vertices comes twice.";
  return buildInstance({ n, m: edges.length }, { edges: { description, columns: ["u", "v"], rows: edges } });
}
