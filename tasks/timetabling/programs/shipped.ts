import { runPlan } from "heurevo/kit";
import { annealing, courseRepair, groupAnnealing, problem, saturation } from "heurevo/kit/timetabling";

await runPlan(problem, [
  { component: saturation, share: 0.02 },
  { component: annealing, share: 0.35 },
  { component: groupAnnealing, share: 0.6 },
  { component: courseRepair, share: 0.03 },
]);
