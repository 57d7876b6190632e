export { randomRepair, saturation } from "./construct.ts";
export { annealing, groupAnnealing, kempeDescent } from "./search.ts";
export { courseRepair, periodRepair } from "./solve.ts";
