// p10, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { dispatching, forwardBackward, pathRelinking, problem, windowRepair } from "heurevo/kit/job-shop";

await runPlan(problem, [
  { component: dispatching, share: 0.0306, parameters: { schedules: 5, delay: 0.2 } },
  { component: forwardBackward, share: 0.051, parameters: { patience: 8, delay: 0.2 } },
  { component: windowRepair, share: 0.408, parameters: { size: 91, seconds: 0.3 } },
  { component: pathRelinking, share: 0.51, parameters: { tenure: 4, members: 15, spacing: 0.4 } },
]);
