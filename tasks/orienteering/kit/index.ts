/** `heurevo/kit/orienteering`: the problem and its components. ../guide.md describes the rest. */
export { tourLength } from "../../tsp/kit/metric.ts";
export { Circuit } from "./circuit.ts";
export * from "./components/index.ts";
export { fill } from "./greedy.ts";
export { type OrienteeringContext, type OrienteeringData, problem } from "./problem.ts";
