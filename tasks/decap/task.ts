import { syntheticTask } from "../../src/problems/family.ts";
import { generator } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "decap",
    summary: "Decoupling capacitors: the cheapest placement on a 30 × 30 grid that gives every cell enough effect.",
    sense: "min",
    positive: true,
    solutionFormat:
      '`{"placements": [[site, type], …]}` has a pair of whole numbers for each capacitor, in any order. No site comes ' +
      "twice, and empty sites are left out. Every target must receive at least its requirement, with no tolerance.",
    generator,
    verifier,
    picture,
    components,
  }),
];
