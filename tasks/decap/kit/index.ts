/** `heurevo/kit/decap`: the problem and its components. ../guide.md describes the rest. */
export { EMPTY, type Move } from "./board.ts";
export * from "./components/index.ts";
export { Coverage } from "./coverage.ts";
export { eachInReach } from "./grid.ts";
export { type DecapContext, type DecapData, problem } from "./problem.ts";
