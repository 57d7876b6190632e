import { countdown } from "../../../src/kit/clock.ts";
import type { Prover } from "../../../src/problems/family.ts";
import { problem } from "../kit/index.ts";
import { makespanOf } from "../kit/project.ts";
import { refutes, withImpliedResources } from "../proof/refute.ts";
import { Solution } from "../verify.ts";

/** Klein and Scholl's destructive bound: the first deadline that cannot be refuted. */
export const prove: Prover = async (instance, { best, seconds }) => {
  const data = problem.read(instance);
  const makespan = makespanOf(data, Solution.parse(best).start);
  const project = withImpliedResources(data);
  const clock = countdown(seconds);
  let value = data.bound;
  while (value < makespan && refutes(project, value, clock)) value++;
  const origin =
    value === data.bound
      ? "the critical path, or a resource's work between heads and tails"
      : `shorter deadlines refuted by time windows, energetic reasoning and shaving within ${seconds} s`;
  return { value, origin };
};
