/** `heurevo/kit/bin-packing`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { type PackingContext, type PackingData, problem } from "./problem.ts";
