// p15, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { annealing, problem, scatteredStarts } from "heurevo/kit/orienteering";

await runPlan(problem, [
  { component: scatteredStarts, share: 0.0566, parameters: { tours: 10, anchors: 3 } },
  {
    component: annealing,
    share: 0.943,
    parameters: { startTemperature: 0.4, endTemperature: 0.0378, patch: 30, smallMoves: 58 },
  },
]);
