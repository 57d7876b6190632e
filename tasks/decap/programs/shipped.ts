import { runPlan } from "heurevo/kit";
import { problem, roundedRelaxation, targetWeighting, windowRepair } from "heurevo/kit/decap";

await runPlan(problem, [
  { component: roundedRelaxation, share: 0.1 },
  { component: targetWeighting, share: 0.87 },
  { component: windowRepair, share: 0.03 },
]);
