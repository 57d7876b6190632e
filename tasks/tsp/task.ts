import { syntheticTask } from "../../src/problems/family.ts";
import { generator } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { readProblem } from "./tsplib/problem.ts";
import { readTour } from "./tsplib/tour.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "tsp",
    summary: "Travelling salesman: the shortest round trip through 350 clustered nodes. Reads TSPLIB files.",
    sense: "min",
    positive: true,
    solutionFormat:
      '`{"tour": [node, …]}` lists each of the nodes 0 to n − 1 exactly once, as whole numbers in visiting order. ' +
      "It may start anywhere. The return to the first node is implied, so that node is not repeated at the end.",
    generator,
    verifier,
    readInstances: (text) => [readProblem(text)],
    readSolution: readTour,
    picture,
    components,
  }),
];
