import { runPlan } from "heurevo/kit";
import { annealing, courseRepair, problem, reheating, saturation } from "heurevo/kit/timetabling";

await runPlan(problem, [
  { component: saturation, share: 0.02 },
  { component: annealing, share: 0.8 },
  { component: reheating, share: 0.15 },
  { component: courseRepair, share: 0.03 },
]);
