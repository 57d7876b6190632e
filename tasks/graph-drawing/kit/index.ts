/** `heurevo/kit/graph-drawing`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export type { Diagram, Layout } from "./diagram.ts";
export { layoutModel } from "./model.ts";
export { type DrawingContext, problem } from "./problem.ts";
export { costOf } from "./rules.ts";
export { LayoutWalk } from "./search/walk.ts";
