// p15, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { breakoutTabu, greedyCut, memeticAnnealing, oneFlip, problem, regionRepair } from "heurevo/kit/max-cut";

await runPlan(problem, [
  { component: greedyCut, share: 0.0249, parameters: { starts: 3 } },
  { component: oneFlip, share: 0.0416, parameters: {} },
  { component: regionRepair, share: 0.111, parameters: { vertices: 150, looseness: 1, seconds: 0.3 } },
  { component: memeticAnnealing, share: 0.416, parameters: { members: 12, reheat: 0.2, hot: 0.35, cold: 0.0504 } },
  { component: breakoutTabu, share: 0.407, parameters: { tenure: 0.1, jump: 0.15, patience: 40 } },
]);
