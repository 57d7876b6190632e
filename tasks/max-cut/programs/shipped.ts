import { runPlan } from "heurevo/kit";
import { breakoutTabu, greedyCut, memeticAnnealing, problem } from "heurevo/kit/max-cut";

await runPlan(problem, [
  { component: greedyCut, share: 0.01 },
  { component: memeticAnnealing, share: 0.94 },
  { component: breakoutTabu, share: 0.05 },
]);
