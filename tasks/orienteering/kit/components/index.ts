export { greedyInsertion, scatteredStarts } from "./construct.ts";
export { shortenAndFill } from "./descend.ts";
export { annealing, racingStarts } from "./search.ts";
export { exactReselection } from "./solve.ts";
