// p15, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { problem, stringRemoval, sweep } from "heurevo/kit/cvrp";

await runPlan(problem, [
  { component: sweep, share: 0.0566, parameters: { attempts: 4 } },
  {
    component: stringRemoval,
    share: 0.943,
    parameters: { removed: 11, stringLength: 10, startTemperature: 1, endTemperature: 0.0246 },
  },
]);
