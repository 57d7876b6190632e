import { runPlan } from "heurevo/kit";
import { courseRepair, groupAnnealing, populationAnnealing, problem, saturation } from "heurevo/kit/timetabling";

await runPlan(problem, [
  { component: saturation, share: 0.02 },
  { component: populationAnnealing, share: 0.75 },
  { component: groupAnnealing, share: 0.2, parameters: { startTemperature: 0.2 } },
  { component: courseRepair, share: 0.03 },
]);
