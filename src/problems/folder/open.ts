import { existsSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../errors.ts";
import { readInstanceFolder } from "../instance.ts";
import type { Task, Traits } from "../task.ts";
import { readTextSync } from "../text.ts";
import { readSpec, SPEC_FILE } from "./spec.ts";

export function isTaskFolder(folder: string): boolean {
  return existsSync(path.join(folder, SPEC_FILE));
}

/** Runs none of the folder's code, and reads no table: both wait until they are needed. */
export async function openTaskFolder(
  folder: string,
  traitsOf: (family: string) => Promise<Traits | undefined>,
): Promise<Task> {
  const file = path.join(folder, SPEC_FILE);
  const spec = readSpec(file);
  const family = spec.family === undefined ? undefined : await traitsOf(spec.family);
  if (!family)
    throw new UsageError(`${file} names no family that this heurevo has; heurevo task list shows the tasks.`);
  const text = (name: string): string | undefined =>
    existsSync(path.join(folder, name)) ? readTextSync(path.join(folder, name)) : undefined;
  return {
    ...family,
    name: spec.name,
    sense: spec.sense ?? family.sense,
    positive: spec.positive ?? family.positive,
    statement: text("statement.md") ?? family.statement,
    model: text("model.md") ?? family.model,
    splits: spec.splits,
    instance: (name) => readInstanceFolder(path.join(folder, "instances", name)),
    reference: (name) => (Object.hasOwn(spec.references, name) ? spec.references[name] : {}),
  };
}
