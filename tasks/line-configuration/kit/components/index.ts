export { largestFirst, penaltyRepair } from "./construct.ts";
export { annealing, annealingRace, reheating } from "./search.ts";
export { balanceShares, fixAndOptimize } from "./solve.ts";
