export { diving, feasibilityJump, solverStart } from "./construct.ts";
export { adaptiveSearch, localSearch, polish } from "./search.ts";
export { fixAndOptimize, localBranching, proximitySearch, rins } from "./solve.ts";
