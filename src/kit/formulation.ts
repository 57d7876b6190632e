import { readArguments } from "./arguments.ts";
import { countdown } from "./clock.ts";
import { type Instance, readInstance } from "./instance.ts";
import type { Mip } from "./mip.ts";
import { endOfWork } from "./plan.ts";
import { report } from "./report.ts";

/** A whole instance as a model, and the way back from the model's values to a solution in the task's JSON shape. */
export interface Formulation {
  mip: Mip;
  solutionOf(values: Float64Array): unknown;
}

/** A program that is the solver alone: it builds the model, and reports each solution that HiGHS finds. */
export async function runFormulation(formulate: (instance: Instance) => Formulation): Promise<void> {
  const { folder, timeLimit, seed } = readArguments();
  const { mip, solutionOf } = formulate(readInstance(folder));
  console.error(`${mip.variableCount} variables, ${mip.rowCount} constraints`);
  const onSolution = (values: Float64Array): void => report({ step: 1, solution: solutionOf(values) });
  const highs = { random_seed: Math.abs(seed) % 2 ** 31 };
  const { best } = await mip.solve(countdown(endOfWork(timeLimit)), { highs, onSolution });
  report({ step: 1, solution: best ? solutionOf(best.values) : null });
}
