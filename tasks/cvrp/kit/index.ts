/** `heurevo/kit/cvrp`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { Fleet } from "./fleet.ts";
export { fitFleet } from "./fleet-size.ts";
export { loadOf, type Routes, routeLength } from "./instance.ts";
export { type CvrpContext, type CvrpData, problem } from "./problem.ts";
