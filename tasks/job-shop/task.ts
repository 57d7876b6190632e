import { syntheticTask } from "../../src/problems/family.ts";
import { generator } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { readInstances } from "./read.ts";
import { verifier } from "./verify.ts";

export default [
  syntheticTask({
    name: "job-shop",
    summary: "Job shop: the shortest schedule of 100 jobs on 20 machines. Reads OR-Library and Taillard files.",
    sense: "min",
    positive: true,
    solutionFormat:
      '`{"start": [[time, …], …]}` has a list for each job, in order, with the start time of each of its operations, ' +
      "in the job's order. Times are whole numbers from 0.",
    generator,
    verifier,
    readInstances,
    picture,
    components,
  }),
];
