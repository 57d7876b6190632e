/** `heurevo/kit/rcpsp`: the problem and its components. ../guide.md describes the rest. */
export { problem, type RcpspContext, type RcpspData } from "./problem.ts";
