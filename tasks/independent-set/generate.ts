import { createRandom } from "../../src/kit/random.ts";
import type { Generator } from "../../src/problems/task.ts";
import { preferentialAttachment } from "../max-cut/attachment.ts";
import { MAX_VERTICES } from "../max-cut/kit/graph.ts";
import { graphInstance } from "./tables.ts";

const LINKS = 8;

/** The paper's recipe (appendix B): preferential attachment from a clique of nine. */
export const generator: Generator<"n"> = {
  sizes: { n: { description: "vertices", default: 1500, min: 1, max: MAX_VERTICES } },
  generate: (seed, { n }) => graphInstance(n, preferentialAttachment(n, LINKS, createRandom("independent-set", seed))),
};
