export { randomRepair, saturation } from "./construct.ts";
export { annealing, groupAnnealing, kempeDescent, populationAnnealing } from "./search.ts";
export { courseRepair, periodRepair } from "./solve.ts";
