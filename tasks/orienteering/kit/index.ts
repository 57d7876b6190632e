/** `heurevo/kit/orienteering`: the problem and its components. ../guide.md describes the rest. */
export { tourLength } from "../../tsp/kit/metric.ts";
export * from "./components/index.ts";
export { type OrienteeringContext, type OrienteeringData, problem } from "./problem.ts";
