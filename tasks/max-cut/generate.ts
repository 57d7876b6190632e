import { createRandom } from "../../src/kit/random.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import type { Generator } from "../../src/problems/task.ts";
import { preferentialAttachment } from "./attachment.ts";
import { MAX_VERTICES } from "./kit/graph.ts";
import { weightedInstance } from "./tables.ts";

const LINKS = 4;
/** The paper's probability of 0.0015 at 2,000 vertices, as a degree, so that larger graphs are as sparse. */
const OVERLAY_DEGREE = 3;

/** The paper's recipe (appendix B): preferential attachment under an Erdős-Rényi overlay, with weights of 1. */
function generate(seed: number, { n }: { n: number }): InstanceFiles {
  const random = createRandom("max-cut", seed);
  const pairs = new Set(preferentialAttachment(n, LINKS, random).map(([u, v]) => u * n + v));
  // Batagelj and Brandes: the gaps between the chosen pairs are geometric.
  const logMiss = Math.log(1 - Math.min(1, OVERLAY_DEGREE / n));
  for (let u = -1, v = 1; v < n; ) {
    u += 1 + Math.floor(Math.log(1 - random.next()) / logMiss);
    while (u >= v && v < n) u -= v++;
    if (v < n) pairs.add(u * n + v);
  }
  const edges = Array.from(Float64Array.from(pairs).sort(), (pair) => [Math.floor(pair / n), pair % n, 1]);
  return weightedInstance(n, edges);
}

export const generator: Generator<"n"> = {
  sizes: { n: { description: "vertices", default: 2000, min: 1, max: MAX_VERTICES } },
  generate,
};
