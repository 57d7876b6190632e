import { readdir } from "node:fs/promises";
import path from "node:path";
import { UsageError } from "../errors.ts";
import type { Family, Task } from "./task.ts";

// The tasks lie beside `src` both as sources and when compiled, with the same extension as this file.
const root = new URL("../../tasks/", import.meta.url);
const entry = `task${path.extname(import.meta.url)}`;

/** Every folder under `tasks` is a family, so a new one needs no registering. */
export async function familyNames(): Promise<string[]> {
  return (await readdir(root, { withFileTypes: true }))
    .filter((folder) => folder.isDirectory())
    .map(({ name }) => name);
}

export function loadFamily(name: string): Promise<Family> {
  return import(new URL(`${name}/${entry}`, root).href);
}

export async function listTasks(): Promise<Task[]> {
  const families = await Promise.all((await familyNames()).map(loadFamily));
  return families.flatMap((family) => family.default);
}

/** A task's name starts with its family's, so only that family is loaded. */
export async function loadTask(name: string): Promise<Task> {
  for (const folder of (await familyNames()).filter((family) => `${name}-`.startsWith(`${family}-`))) {
    const family = await loadFamily(folder);
    const task = family.default.find((listed) => listed.name === name) ?? family.named?.(name);
    if (task) return task;
  }
  throw new UsageError(`There is no task "${name}"; heurevo task list shows those that are built in.`);
}
