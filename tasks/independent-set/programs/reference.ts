// Builds the model with a row for each edge, and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { problem } from "heurevo/kit/independent-set";

export function formulate(instance: Instance): Formulation {
  const { n, from, to } = problem.read(instance);
  const mip = new Mip("max");
  const x = Array.from({ length: n }, () => mip.binary(1));
  for (const [edge, u] of from.entries()) mip.row(-Infinity, 1, [x[u], x[to[edge]]]);
  return { mip, solutionOf: (values) => ({ vertices: [...x.keys()].filter((vertex) => values[x[vertex]] > 0.5) }) };
}

if (import.meta.main) await runFormulation(formulate);
