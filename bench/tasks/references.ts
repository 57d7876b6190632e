/**
 * Recomputes the generated tasks' references.json: npx tsx bench/tasks/references.ts [TASK…] [--seconds N]
 *
 * The shipped program gets N seconds an instance, and so does a bound that needs the solver. A stored value that is
 * stronger is kept, so delete the task's entry after changing its generator.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type Reference, signOf } from "../../src/method/evaluation.ts";
import { type Prover, referencesFile, StoredReferences } from "../../src/problems/family.ts";
import { openInstance } from "../../src/problems/instance.ts";
import type { Task } from "../../src/problems/task.ts";
import { familyOf, readChoice, solveWith } from "./support.ts";

const { tasks, seconds } = await readChoice(10);

async function improve(task: Task, name: string, stored: Reference): Promise<Reference> {
  const sign = signOf(task.sense);
  const { objective, solution } = await solveWith(task.name, name, seconds);
  const found = { value: objective, origin: `the catalogue's components in ${seconds} s on one core` };
  const incumbent = stored.incumbent && sign * stored.incumbent.value <= sign * objective ? stored.incumbent : found;
  if (stored.bound?.value === incumbent.value) return { bound: stored.bound, incumbent };

  const { prove }: { prove: Prover } = await import(`../../tasks/${familyOf(task)}/programs/bound.ts`);
  const proven = await prove(openInstance(task.instance(name)), { best: solution, seconds });
  const bound = stored.bound && sign * stored.bound.value >= sign * proven.value ? stored.bound : proven;
  if (sign * bound.value > sign * incumbent.value) throw new Error(`${task.name} ${name}: the bound is wrong.`);
  return { bound, incumbent };
}

for (const task of tasks) {
  const file = referencesFile(familyOf(task));
  if (!existsSync(file)) writeFileSync(file, "{}\n");
  for (const name of Object.values(task.splits).flat()) {
    const all = StoredReferences.parse(JSON.parse(readFileSync(file, "utf8")));
    const reference = await improve(task, name, all[task.name]?.[name] ?? {});
    all[task.name] = { ...all[task.name], [name]: reference };
    writeFileSync(file, `${JSON.stringify(all, null, 2)}\n`);
    console.log(`${task.name} ${name}: bound ${reference.bound?.value}, incumbent ${reference.incumbent?.value}`);
  }
}
