/** `heurevo/kit/independent-set`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { type IndependentSetContext, type IndependentSetData, problem } from "./problem.ts";
export { Selection } from "./selection.ts";
