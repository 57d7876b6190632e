export { greedyCover, roundedRelaxation } from "./construct.ts";
export { ejection } from "./descend.ts";
export { shortfallAnnealing, targetWeighting } from "./search.ts";
export { windowRepair } from "./solve.ts";
