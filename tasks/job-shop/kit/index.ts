/** `heurevo/kit/job-shop`: the problem and its components. ../guide.md describes the rest. */
export * from "./components/index.ts";
export { dispatch } from "./dispatch.ts";
export { type JobShopContext, type JobShopData, problem, type Schedule, scheduleOf } from "./problem.ts";
export { earliestStarts, makespanOf, orderOf } from "./shop.ts";
export { TabuSearch } from "./tabu.ts";
