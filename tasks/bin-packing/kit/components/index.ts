export { bestFitDecreasing, firstFitDecreasing, minimumBinSlack } from "./construct.ts";
export { overloadAnnealing, poolSearch } from "./search.ts";
export { patternDive } from "./solve.ts";
