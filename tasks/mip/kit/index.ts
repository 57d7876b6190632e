/** `heurevo/kit/mip`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { type MipContext, type MipData, problem, submit } from "./problem.ts";
export { type Part, partOf, solvePart } from "./solver/part.ts";
export type { Sparse } from "./sparse.ts";
