export { annealing } from "./anneal.ts";
export { greedyEdges, nearestNeighbour, savings, spaceFillingCurve } from "./construct.ts";
export { linKernighan, orOpt, twoOpt } from "./descend.ts";
export { independentRuns, iteratedLinKernighan } from "./iterate.ts";
export { candidateEdgeMip, regionRepair } from "./solve.ts";
