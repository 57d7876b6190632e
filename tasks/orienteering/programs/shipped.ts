import { runPlan } from "heurevo/kit";
import { exactReselection, greedyInsertion, problem, racingStarts } from "heurevo/kit/orienteering";

await runPlan(problem, [
  { component: greedyInsertion, share: 0.01 },
  { component: racingStarts, share: 0.92 },
  { component: exactReselection, share: 0.07 },
]);
