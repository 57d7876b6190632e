import { syntheticTask } from "../../src/problems/family.ts";
import { generator } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { readProblem, readTour } from "./oplib.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "orienteering",
    summary: "Orienteering: the most prize from 500 nodes on one round trip of limited length. Reads OPLib files.",
    sense: "max",
    positive: true,
    solutionFormat:
      '`{"tour": [0, node, …]}` starts with the depot, 0, and lists the visited nodes once each, in visiting order. ' +
      "The return is implied, so 0 is not repeated at the end. With the return, the length is at most `limit`.",
    generator,
    verifier,
    readInstances: (text) => [readProblem(text)],
    readSolution: readTour,
    picture,
    components,
  }),
];
