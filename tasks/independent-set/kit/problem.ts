import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { type Graph, readGraph } from "../../max-cut/kit/graph.ts";
import { cliquePartitionSize } from "./cliques.ts";

export interface IndependentSetData extends Graph {
  /** No independent set is larger. */
  ceiling: number;
}

/** A solution has 1 for each vertex in the set, and 0 for the others. */
export type IndependentSetContext = StepContext<IndependentSetData, Uint8Array>;

function membersOf(chosen: Uint8Array): number[] {
  const members: number[] = [];
  for (let vertex = 0; vertex < chosen.length; vertex++) if (chosen[vertex]) members.push(vertex);
  return members;
}

export const problem: Problem<IndependentSetData, Uint8Array> = {
  sense: "max",
  read(instance) {
    const graph = readGraph(instance);
    return { ...graph, ceiling: cliquePartitionSize(graph) };
  },
  objective({ n, starts, neighbours }, chosen) {
    if (chosen.length !== n) throw new Error(`The offered set has ${chosen.length} flags for ${n} vertices.`);
    const members = membersOf(chosen);
    for (const vertex of members) {
      for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
        if (chosen[neighbours[slot]]) throw new Error(`The offered set has the edge ${vertex}-${neighbours[slot]}.`);
      }
    }
    return members.length;
  },
  copy: (chosen) => new Uint8Array(chosen),
  format: (chosen) => ({ vertices: membersOf(chosen) }),
};
