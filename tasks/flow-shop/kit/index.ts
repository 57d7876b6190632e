/** `heurevo/kit/flow-shop`: the problem and its components. ../guide.md describes the rest. */
export { searchBeam } from "./beam.ts";
export * from "./components/index.ts";
export { type FlowShopContext, type FlowShopData, problem } from "./problem.ts";
export { Sequence } from "./sequence.ts";
export { makespanOf } from "./shop.ts";
