import { z } from "zod";
import { Fault } from "../errors.ts";
import type { Execution, Reference } from "../method/evaluation.ts";
import { beatsBound, type Measurement } from "../method/fitness.ts";
import type { Task } from "./task.ts";

/** Holds a valid execution against what is known of the instance. A solution beyond the bound discredits the task. */
export function measurementOf(
  task: Task,
  {
    name,
    reference,
    execution,
    fallback,
  }: { name: string; reference: Reference; execution: Execution; fallback?: number },
): Measurement {
  const objective = z.number().parse(execution.objective);
  const { sense, positive, rankedByObjective } = task;
  const yardstick = { sense, positive, rankedByObjective, reference, fallback: fallback ?? objective };
  if (beatsBound(objective, yardstick)) {
    throw new Fault(
      `A verified solution of ${name} has the objective ${objective}, beyond the proven bound ${reference.bound?.value}; the bound or the verifier of ${task.name} is wrong.`,
    );
  }
  return { name, objective, execution, yardstick };
}
