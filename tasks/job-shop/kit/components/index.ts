export { dispatching } from "./construct.ts";
export { blockDescent, forwardBackward } from "./descend.ts";
export { pathRelinking, tabuSearch } from "./search.ts";
export { windowRepair } from "./solve.ts";
