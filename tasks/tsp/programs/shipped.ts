// p6, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { independentRuns, linKernighan, problem, regionRepair, spaceFillingCurve } from "heurevo/kit/tsp";

await runPlan(problem, [
  { component: spaceFillingCurve, share: 0.021, parameters: { tours: 4 } },
  { component: linKernighan, share: 0.0349, parameters: { neighbours: 8, depth: 15 } },
  {
    component: independentRuns,
    share: 0.561,
    parameters: { runs: 6, neighbours: 6, depth: 6, reach: 20, temperature: 0.3 },
  },
  { component: regionRepair, share: 0.383, parameters: { size: 80, neighbours: 8 } },
]);
