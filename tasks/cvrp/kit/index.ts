/** `heurevo/kit/cvrp`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { loadOf, routeLength } from "./instance.ts";
export { type CvrpContext, type CvrpData, problem, type Routes } from "./problem.ts";
