/**
 * Returns `{objective}` for a feasible solution, and else `{violations}`. The agents read the violations, so say what
 * is wrong and where. "heurevo" needs no installing here, and `z` is zod.
 */
import { type TaskDefinition, z } from "heurevo";

const Solution = z.object({ machine: z.array(z.int()) });

const verify: TaskDefinition<unknown>["verify"] = (instance, solution) => {
  const machines = Number(instance.parameters.machines);
  const jobs = instance.table("jobs");
  const names = jobs.rows.map((row) => row[jobs.columns.indexOf("job")]);

  // A program may report anything at all, so check the shape first.
  const chosen = Solution.safeParse(solution).data?.machine;
  if (chosen?.length !== names.length) {
    return { violations: [`The solution must be {"machine": [...]} with ${names.length} whole numbers.`] };
  }

  const violations = chosen.flatMap((machine, job) =>
    machine >= 0 && machine < machines
      ? []
      : [`Job ${names[job]} is on machine ${machine}, but the machines are 0 to ${machines - 1}.`],
  );
  if (violations.length > 0) return { violations };

  const loads = new Float64Array(machines);
  for (const [job, minutes] of jobs.numbers("minutes").entries()) loads[chosen[job]] += minutes;
  return { objective: Math.max(...loads) };
};

export default verify;
