// Builds the covering model and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { eachInReach, problem } from "heurevo/kit/decap";

export function formulate(instance: Instance): Formulation {
  const grid = problem.read(instance);
  const { types, requirements } = grid;
  const mip = new Mip("min");
  const x = Array.from(requirements, () => types.map(({ price }) => mip.binary(price / 100)));
  for (const choices of x) mip.row(-Infinity, 1, choices);
  for (const [target, requirement] of requirements.entries()) {
    const variables: number[] = [];
    const effects: number[] = [];
    for (const [k, type] of types.entries()) {
      eachInReach(grid, type, target, (site, effect) => {
        variables.push(x[site][k]);
        effects.push(effect);
      });
    }
    mip.row(requirement, Infinity, variables, effects);
  }

  return {
    mip,
    solutionOf: (values) => ({
      placements: x.flatMap((choices, site) =>
        choices.flatMap((choice, k) => (values[choice] > 0.5 ? [[site, k]] : [])),
      ),
    }),
  };
}

if (import.meta.main) await runFormulation(formulate);
