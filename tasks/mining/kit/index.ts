/** `heurevo/kit/mining`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { type Mine, neighbours } from "./mine.ts";
export { Pit } from "./pit.ts";
export { type MiningContext, problem, type Selection } from "./problem.ts";
