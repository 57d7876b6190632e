import { syntheticTask } from "../../src/problems/family.ts";
import { generator } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { readInstances } from "./read.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "bin-packing",
    summary: "Bin packing: 1,000 items in the fewest bins. Reads OR-Library and BPPLIB files.",
    sense: "min",
    positive: true,
    solutionFormat:
      '`{"bins": [[item, …], …]}` lists the items of each bin, as whole numbers. Each of the items 0 to n − 1 appears ' +
      "exactly once, and the sizes in a bin add up to the capacity at most. An empty bin is not counted.",
    generator,
    verifier,
    readInstances,
    picture,
    components,
  }),
];
