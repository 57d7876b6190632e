export { beamSearch, beamWindows } from "./beam.ts";
export { neh } from "./construct.ts";
export { insertionDescent, iteratedGreedy } from "./insert.ts";
export { windowRepair } from "./solve.ts";
