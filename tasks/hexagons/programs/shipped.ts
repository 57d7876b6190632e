import { runPlan } from "heurevo/kit";
import { basinHopping, latticeStarts, multiStart, problem, sequentialLp } from "heurevo/kit/hexagons";

await runPlan(problem, [
  { component: latticeStarts, share: 0.03 },
  { component: multiStart, share: 0.15 },
  { component: basinHopping, share: 0.8 },
  { component: sequentialLp, share: 0.02 },
]);
