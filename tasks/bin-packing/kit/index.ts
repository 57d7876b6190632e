/** `heurevo/kit/bin-packing`: the problem and its components. ../guide.md describes the rest. */
export { type Bins, type PackingContext, type PackingData, problem } from "./problem.ts";
