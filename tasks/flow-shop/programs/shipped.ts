import { runPlan } from "heurevo/kit";
import { beamSearch, beamWindows, iteratedGreedy, neh, problem } from "heurevo/kit/flow-shop";

await runPlan(problem, [
  { component: neh, share: 0.03, parameters: { orders: 1 } },
  { component: beamSearch, share: 0.42 },
  { component: iteratedGreedy, share: 0.25 },
  { component: beamWindows, share: 0.3 },
]);
