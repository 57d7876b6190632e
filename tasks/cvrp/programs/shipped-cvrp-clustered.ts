// p4, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { problem, routeExchange, setPartitioning, stringRemoval, sweep } from "heurevo/kit/cvrp";

await runPlan(problem, [
  { component: sweep, share: 0.021, parameters: { attempts: 4 } },
  {
    component: stringRemoval,
    share: 0.35,
    parameters: { removed: 10, stringLength: 10, startTemperature: 1, endTemperature: 0.04 },
  },
  { component: setPartitioning, share: 0.28, parameters: { routes: 8000 } },
  {
    component: routeExchange,
    share: 0.35,
    parameters: { removed: 10, stringLength: 10, startTemperature: 1, endTemperature: 0.04 },
  },
]);
