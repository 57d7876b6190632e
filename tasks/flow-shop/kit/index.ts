/** `heurevo/kit/flow-shop`: the problem and its components. ../guide.md describes the rest. */
export { type FlowShopContext, type FlowShopData, problem } from "./problem.ts";
