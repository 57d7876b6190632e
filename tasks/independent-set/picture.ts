import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { BLUE, ORANGE } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { drawGroups } from "../max-cut/layout.ts";
import { problem } from "./kit/problem.ts";
import { Solution } from "./verify.ts";

/** The chosen vertices are the orange disc, which has no edge inside it. */
export function picture(files: InstanceFiles, solution: unknown): string {
  const graph = problem.read(openInstance(files));
  const chosen = new Uint8Array(graph.n);
  for (const vertex of Solution.parse(solution).vertices) chosen[vertex] = 1;
  return drawGroups(graph, chosen, [BLUE, ORANGE]);
}
