// Builds the model of the whole week and hands it to HiGHS.
import { type Formulation, type Instance, runFormulation } from "heurevo/kit";
import { problem, timetableModel } from "heurevo/kit/timetabling";

export function formulate(instance: Instance): Formulation {
  const { mip, timetableOf } = timetableModel(problem.read(instance));
  return { mip, solutionOf: (values) => problem.format(timetableOf(values)) };
}

if (import.meta.main) await runFormulation(formulate);
