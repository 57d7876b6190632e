export { randomRepair, saturation } from "./construct.ts";
export { annealing, kempeDescent, reheating } from "./search.ts";
export { courseRepair, periodRepair } from "./solve.ts";
