import { shippedWith } from "../../src/problems/family.ts";
import { readModelFile } from "../../src/problems/linear/read.ts";
import type { Traits } from "../../src/problems/task.ts";
import * as components from "./kit/components/index.ts";
import { provenBy } from "./kit/turns.ts";
import { readSolution, writeSolution } from "./sol.ts";
import { verifier } from "./verify.ts";

export { describe } from "./describe.ts";
export { survey } from "./survey.ts";

/** Users bring the instances, with `task import mip`. */
export default [];

export const traits: Traits = {
  ...shippedWith("mip", components),
  summary: "A mixed-integer linear model, imported from MPS or LP files.",
  sense: "min",
  positive: false,
  solutionFormat:
    '`{"values": {name: number, …}}` gives the variables by their names in the table `variables`. One that is left ' +
    "out is 0. Leave the zeros out, to keep reports short.",
  verifier,
  readInstanceFile: readModelFile,
  provenBy,
  readSolution,
  writeSolution,
};
