export { savings, sweep } from "./construct.ts";
export { granularDescent } from "./descend.ts";
export { routeExchange, stringRemoval } from "./search.ts";
export { setPartitioning } from "./solve.ts";
