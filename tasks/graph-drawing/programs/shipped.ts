import { runPlan } from "heurevo/kit";
import { annealing, compaction, problem, reheating, shelves } from "heurevo/kit/graph-drawing";

await runPlan(problem, [
  { component: shelves, share: 0.02 },
  { component: annealing, share: 0.65 },
  { component: reheating, share: 0.3 },
  { component: compaction, share: 0.03 },
]);
