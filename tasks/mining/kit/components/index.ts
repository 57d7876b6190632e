export { greedyCones, nestedPits } from "./construct.ts";
export { coneDescent } from "./descend.ts";
export { coneAnnealing, iteratedRelocation, pitRace } from "./search.ts";
export { coreMip } from "./solve.ts";
