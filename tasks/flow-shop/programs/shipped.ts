// p2, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { beamSearch, neh, problem } from "heurevo/kit/flow-shop";

await runPlan(problem, [
  { component: neh, share: 0.0566, parameters: { orders: 3 } },
  { component: beamSearch, share: 0.943, parameters: { growth: 2, idleWeight: 1.5 } },
]);
