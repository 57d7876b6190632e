export { listAnnealing } from "./anneal.ts";
export { biasedSampling, priorityRules } from "./construct.ts";
export { forwardBackward } from "./descend.ts";
export { geneticSearch } from "./evolve.ts";
export { windowRepair } from "./solve.ts";
