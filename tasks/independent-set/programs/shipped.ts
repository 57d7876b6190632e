// p4, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { annealing, edgeWeighting, problem, reduceAndPeel, regionRepair } from "heurevo/kit/independent-set";

await runPlan(problem, [
  { component: reduceAndPeel, share: 0.021, parameters: { starts: 3, degree: 2 } },
  { component: annealing, share: 0.35, parameters: { hot: 0.2, cold: 0.13 } },
  { component: regionRepair, share: 0.28, parameters: { vertices: 250, tightness: 2, seconds: 0.3 } },
  { component: edgeWeighting, share: 0.35, parameters: { memory: 0.5 } },
]);
