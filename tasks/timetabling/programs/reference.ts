// Builds the model of the whole week and hands it to HiGHS.
import { type Formulation, type Instance, runFormulation } from "heurevo/kit";
import { problem, timetableModel } from "heurevo/kit/timetabling";

export function formulate(instance: Instance): Formulation {
  const week = problem.read(instance);
  const { mip, timetableOf } = timetableModel(week);
  return { mip, solutionOf: (values) => problem.format(timetableOf(values), week) };
}

if (import.meta.main) await runFormulation(formulate);
