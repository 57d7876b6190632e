import { syntheticTask } from "../../src/problems/family.ts";
import { generator } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { readInstances } from "./read.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "flow-shop",
    summary:
      "Permutation flow shop: the quickest order of 100 jobs on 20 machines. Reads Taillard and OR-Library files.",
    sense: "min",
    positive: true,
    solutionFormat:
      '`{"order": [job, …]}` lists each of the jobs 0 to jobs − 1 exactly once, as whole numbers, in the order in ' +
      "which every machine takes them.",
    generator,
    verifier,
    readInstances,
    picture,
    components,
  }),
];
