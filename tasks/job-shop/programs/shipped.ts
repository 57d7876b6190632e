import { runPlan } from "heurevo/kit";
import { dispatching, forwardBackward, pathRelinking, problem } from "heurevo/kit/job-shop";

await runPlan(problem, [
  { component: dispatching, share: 0.02 },
  { component: forwardBackward, share: 0.2 },
  { component: pathRelinking, share: 0.78 },
]);
