// p15, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { problem, roundedRelaxation, shortfallAnnealing, targetWeighting } from "heurevo/kit/decap";

await runPlan(problem, [
  { component: roundedRelaxation, share: 0.0377, parameters: { iterations: 250, noise: 0.05 } },
  {
    component: shortfallAnnealing,
    share: 0.333,
    parameters: { thinning: 0.00596, temperature: 0.9, annealed: 0.3, growth: 0.02, memory: 0.76 },
  },
  { component: targetWeighting, share: 0.629, parameters: { growth: 0.0222, memory: 0.584 } },
]);
