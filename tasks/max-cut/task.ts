import { syntheticTask } from "../../src/problems/family.ts";
import { generator } from "./generate.ts";
import { readCut, readGset } from "./gset.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "max-cut",
    summary: "Maximum cut: split 2,000 vertices in two so that the most edges cross. Reads Gset files.",
    sense: "max",
    positive: true,
    solutionFormat:
      '`{"side": [0 or 1, …]}` gives the side of each of the vertices 0 to n − 1, in order. Every such list is feasible.',
    generator,
    verifier,
    readInstances: (text) => [readGset(text)],
    readSolution: readCut,
    picture,
    components,
  }),
];
