// Builds the model with a variable for each vertex and each edge, and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { problem } from "heurevo/kit/max-cut";

export function formulate(instance: Instance): Formulation {
  const { n, from, to, weights } = problem.read(instance);
  const mip = new Mip("max");
  const x = Array.from({ length: n }, () => mip.binary(0));
  for (const [edge, weight] of weights.entries()) {
    const variables = [mip.binary(weight), x[from[edge]], x[to[edge]]];
    mip.row(-Infinity, 0, variables, [1, -1, -1]);
    mip.row(-Infinity, 2, variables, [1, 1, 1]);
    mip.row(0, Infinity, variables, [1, -1, 1]);
    mip.row(0, Infinity, variables, [1, 1, -1]);
  }
  return { mip, solutionOf: (values) => ({ side: x.map((variable) => Number(values[variable] > 0.5)) }) };
}

if (import.meta.main) await runFormulation(formulate);
