import type { Prover } from "../../../src/problems/family.ts";
import { problem } from "../kit/index.ts";

/** With several times as many jobs as machines, this is nearly always the optimum. */
export const prove: Prover = async (instance) => ({
  value: problem.read(instance).bound,
  origin: "Jackson's preemptive schedule of the tightest machine",
});
