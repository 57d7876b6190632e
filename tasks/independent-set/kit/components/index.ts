export { minimumDegree, reduceAndPeel, twoForOne } from "./construct.ts";
export { annealing, edgeWeighting, iteratedSwaps } from "./search.ts";
export { regionRepair } from "./solve.ts";
