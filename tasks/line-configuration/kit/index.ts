/** `heurevo/kit/line-configuration`: the problem and its components. ../guide.md describes the rest. */
export { Assignment, choicesOf, configurationOf } from "./assignment.ts";
export * from "./components/index.ts";
export type { Checkpoint, Rule } from "./line.ts";
export { type Configuration, type LineContext, type LineData, problem } from "./problem.ts";
export { submodel } from "./submodel.ts";
