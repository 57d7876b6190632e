// p1, the winner of the catalogue's search that search.json records.
import { runPlan } from "heurevo/kit";
import { minimumBinSlack, overloadAnnealing, patternDive, problem } from "heurevo/kit/bin-packing";

await runPlan(problem, [
  { component: minimumBinSlack, share: 0.0323, parameters: { effort: 500 } },
  { component: overloadAnnealing, share: 0.538, parameters: { focus: 0.5, temperature: 0.12 } },
  { component: patternDive, share: 0.43, parameters: { kinds: 300 } },
]);
