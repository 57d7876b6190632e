import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { networkInstance } from "../tables.ts";
import { readNetwork } from "./network.ts";

export function readProblem(text: string): InstanceFiles {
  const scope = "tsp takes only symmetric problems on a complete graph, with no fixed edges or other constraints";
  return networkInstance(readNetwork(text, { type: "TSP", sections: [], scope }).network);
}
