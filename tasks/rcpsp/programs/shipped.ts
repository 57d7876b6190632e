import { runPlan } from "heurevo/kit";
import { geneticSearch, listAnnealing, priorityRules, problem } from "heurevo/kit/rcpsp";

await runPlan(problem, [
  { component: priorityRules, share: 0.02 },
  { component: listAnnealing, share: 0.7 },
  { component: geneticSearch, share: 0.28 },
]);
