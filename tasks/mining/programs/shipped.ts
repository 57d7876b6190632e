import { runPlan } from "heurevo/kit";
import {
  coneAnnealing,
  coreMip,
  greedyCones,
  iteratedRelocation,
  nestedPits,
  pitRace,
  problem,
} from "heurevo/kit/mining";

await runPlan(problem, [
  { component: greedyCones, share: 0.01 },
  { component: nestedPits, share: 0.04 },
  { component: pitRace, share: 0.5 },
  { component: iteratedRelocation, share: 0.15 },
  { component: coneAnnealing, share: 0.15 },
  { component: coreMip, share: 0.15 },
]);
