// Builds the model of the whole diagram, with its rows against cycles, and hands it to HiGHS.
import { type Formulation, type Instance, runFormulation } from "heurevo/kit";
import { layoutModel, problem } from "heurevo/kit/graph-drawing";

export function formulate(instance: Instance): Formulation {
  const diagram = problem.read(instance);
  const { mip, choice, layoutOf } = layoutModel(diagram);
  const forbidCycle = (...cycle: number[]): void => {
    for (const axis of [0, 1]) {
      const arcs = cycle.map((first, index) => Number(choice({ axis, first, second: cycle[(index + 1) % 3] })));
      mip.row(-Infinity, 2, arcs);
    }
  };
  for (let a = 0; a < diagram.n; a++) {
    for (let b = a + 1; b < diagram.n; b++) {
      for (let c = b + 1; c < diagram.n; c++) {
        forbidCycle(a, b, c);
        forbidCycle(a, c, b);
      }
    }
  }
  return { mip, solutionOf: (values) => problem.format(layoutOf(values), diagram) };
}

if (import.meta.main) await runFormulation(formulate);
