import { syntheticTask } from "../../src/problems/family.ts";
import { readDimacs } from "./dimacs.ts";
import { generator } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "independent-set",
    summary: "Maximum independent set: the most of 1,500 vertices with no edge between them. Reads DIMACS graphs.",
    sense: "max",
    positive: true,
    solutionFormat:
      '`{"vertices": [vertex, …]}` lists the chosen vertices, each once and in any order, as whole numbers from 0 to ' +
      "n − 1. No edge may have both of its ends in the list.",
    generator,
    verifier,
    readInstances: (text) => [readDimacs(text)],
    picture,
    components,
  }),
];
