import { runPlan } from "heurevo/kit";
import { minimumBinSlack, overloadAnnealing, patternDive, poolSearch, problem } from "heurevo/kit/bin-packing";

await runPlan(problem, [
  { component: minimumBinSlack, share: 0.03 },
  { component: poolSearch, share: 0.3 },
  { component: patternDive, share: 0.4 },
  { component: overloadAnnealing, share: 0.27 },
]);
