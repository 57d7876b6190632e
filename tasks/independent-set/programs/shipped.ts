import { runPlan } from "heurevo/kit";
import { annealing, edgeWeighting, iteratedSwaps, problem, reduceAndPeel } from "heurevo/kit/independent-set";

await runPlan(problem, [
  { component: reduceAndPeel, share: 0.02 },
  { component: annealing, share: 0.2 },
  { component: iteratedSwaps, share: 0.28 },
  { component: edgeWeighting, share: 0.5 },
]);
