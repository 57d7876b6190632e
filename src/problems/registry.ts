import { readdir } from "node:fs/promises";
import path from "node:path";
import { UsageError } from "../errors.ts";
import type { Task } from "./task.ts";

// The tasks lie beside `src` both as sources and when compiled, with the same extension as this file.
const root = new URL("../../tasks/", import.meta.url);
const entry = `task${path.extname(import.meta.url)}`;

/** Every folder under `tasks` is a family, so a new one needs no registering. */
export async function listTasks(): Promise<Task[]> {
  const folders = (await readdir(root, { withFileTypes: true })).filter((folder) => folder.isDirectory());
  const families: { default: Task[] }[] = await Promise.all(
    folders.map(({ name }) => import(new URL(`${name}/${entry}`, root).href)),
  );
  return families.flatMap((family) => family.default);
}

export async function loadTask(name: string): Promise<Task> {
  const tasks = await listTasks();
  const task = tasks.find((candidate) => candidate.name === name);
  if (task) return task;
  throw new UsageError(`There is no task "${name}"; choose one of ${tasks.map((known) => known.name).join(", ")}.`);
}
