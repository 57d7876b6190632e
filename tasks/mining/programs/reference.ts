// Builds the precedence-constrained knapsack model and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { neighbours, problem } from "heurevo/kit/mining";

export function formulate(instance: Instance): Formulation {
  const { ids, resources, values, costs, capacity, requires } = problem.read(instance);
  const mip = new Mip("max");
  const x = Array.from(values, (value) => mip.binary(value));
  for (let resource = 0; resource < resources; resource++) {
    const users = x.filter((project) => costs[project * resources + resource] > 0);
    const amounts = users.map((project) => costs[project * resources + resource]);
    mip.row(-Infinity, capacity, users, amounts);
  }
  for (const project of x) {
    for (const required of neighbours(requires, project)) mip.row(-Infinity, 0, [project, required], [1, -1]);
  }
  return { mip, solutionOf: (solved) => ({ selected: [...ids].filter((_, project) => solved[project] > 0.5) }) };
}

if (import.meta.main) await runFormulation(formulate);
