/** `heurevo/kit/rcpsp`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { problem, type RcpspContext, type RcpspData } from "./problem.ts";
export { listOf, type Schedule, Scheduler } from "./scheduler.ts";
