/** `heurevo/kit/tsp`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { tourLength } from "./metric.ts";
export { Tour } from "./moves/tour.ts";
export { problem, type TspContext, type TspData } from "./problem.ts";
