// p4, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { geneticSearch, listAnnealing, priorityRules, problem, windowRepair } from "heurevo/kit/rcpsp";

await runPlan(problem, [
  { component: priorityRules, share: 0.021, parameters: {} },
  { component: listAnnealing, share: 0.35, parameters: { shifts: 3, temperature: 0.06 } },
  { component: windowRepair, share: 0.28, parameters: { size: 12, seconds: 0.3 } },
  { component: geneticSearch, share: 0.35, parameters: { members: 35, spacing: 0.15, shifts: 2 } },
]);
