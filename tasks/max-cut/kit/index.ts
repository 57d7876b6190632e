/** `heurevo/kit/max-cut`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { Cut } from "./cut.ts";
export { type MaxCutContext, type MaxCutData, problem } from "./problem.ts";
