import { runPlan } from "heurevo/kit";
import { adaptiveSearch, polish, problem, solverStart } from "heurevo/kit/mip";

await runPlan(problem, [
  { component: solverStart, share: 0.2 },
  { component: adaptiveSearch, share: 0.79 },
  { component: polish, share: 0.01 },
]);
