import { runPlan } from "heurevo/kit";
import { problem, routeExchange, savings, setPartitioning, stringRemoval } from "heurevo/kit/cvrp";

await runPlan(problem, [
  { component: savings, share: 0.01 },
  { component: routeExchange, share: 0.8 },
  { component: setPartitioning, share: 0.14 },
  { component: stringRemoval, share: 0.05, parameters: { startTemperature: 0.4 } },
]);
