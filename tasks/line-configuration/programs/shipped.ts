import { runPlan } from "heurevo/kit";
import { annealingRace, fixAndOptimize, largestFirst, problem, reheating } from "heurevo/kit/line-configuration";

await runPlan(problem, [
  { component: largestFirst, share: 0.02 },
  { component: annealingRace, share: 0.55 },
  { component: reheating, share: 0.2 },
  { component: fixAndOptimize, share: 0.23 },
]);
