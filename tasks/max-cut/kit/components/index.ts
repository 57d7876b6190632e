export { greedyCut, lowRankRounding, oneFlip } from "./construct.ts";
export { annealing, breakoutTabu, memeticAnnealing } from "./search.ts";
export { regionRepair } from "./solve.ts";
