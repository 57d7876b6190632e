export { shelves, spreading } from "./construct.ts";
export { annealing, descent, reheating } from "./search.ts";
export { compaction, regionRepair } from "./solve.ts";
