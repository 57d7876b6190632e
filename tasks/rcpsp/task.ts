import { syntheticTask } from "../../src/problems/family.ts";
import { readInstances } from "./formats/index.ts";
import { generator } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "rcpsp",
    summary: "Project scheduling: 85 activities on five limited resources. Reads PSPLIB and Patterson files.",
    sense: "min",
    positive: true,
    solutionFormat:
      '`{"start": [time, …]}` gives the start of each of the activities 0 to n − 1, in order, as whole numbers of 0 ' +
      "or more. Activities of duration 0 are included. Every precedence and every capacity must hold.",
    generator,
    verifier,
    readInstances,
    picture,
    components,
  }),
];
