import { runPlan } from "heurevo/kit";
import { candidateEdgeMip, greedyEdges, independentRuns, iteratedLinKernighan, problem } from "heurevo/kit/tsp";

await runPlan(problem, [
  { component: greedyEdges, share: 0.01, parameters: { tours: 1 } },
  { component: independentRuns, share: 0.6, parameters: { runs: 6 } },
  { component: candidateEdgeMip, share: 0.2, parameters: { tours: 6 } },
  { component: iteratedLinKernighan, share: 0.19, parameters: { temperature: 0.1 } },
]);
