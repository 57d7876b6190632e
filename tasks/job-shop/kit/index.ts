/** `heurevo/kit/job-shop`: the problem and its components. ../guide.md describes the rest. */
export { type JobShopContext, type JobShopData, problem, type Schedule, scheduleOf } from "./problem.ts";
export { earliestStarts, orderOf } from "./shop.ts";
