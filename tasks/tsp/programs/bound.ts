import { countdown } from "../../../src/kit/clock.ts";
import type { Prover } from "../../../src/problems/family.ts";
import type { Edge } from "../kit/graph/edges.ts";
import { problem } from "../kit/index.ts";
import { recombine } from "../kit/solver/recombine.ts";
import { Solution } from "../verify.ts";

/** A near-optimal tour lets reduced costs rule out most edges, after which HiGHS usually proves the optimum. */
export const prove: Prover = async (instance, { best, seconds }) => {
  const { n, distance } = problem.read(instance);
  const edges: Edge[] = [];
  for (let from = 0; from < n; from++) for (let to = 0; to < from; to++) edges.push([from, to]);
  const { bound } = await recombine(distance, Int32Array.from(Solution.parse(best).tour), edges, countdown(seconds));
  return { value: bound, origin: `dual bound of HiGHS on the subtour model of the complete graph within ${seconds} s` };
};
