import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import path from "node:path";
import { UsageError } from "../errors.ts";
import { type FolderTask, isTaskFolder, openTaskFolder } from "./folder/open.ts";
import { SPEC_FILE } from "./folder/spec.ts";
import type { Family, Task, Traits } from "./task.ts";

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

/** What the user means by TASK: a folder with a `task.yaml`, or else a built-in name. */
export async function loadTask(given: string): Promise<Task> {
  if (isTaskFolder(folderOf(given)) || /[/\\]/.test(given)) return loadFolder(given);
  return (await findBuiltIn(given)) ?? (existsSync(given) ? loadFolder(given) : loadBuiltIn(given));
}

export async function loadBuiltIn(name: string): Promise<Task> {
  const task = await findBuiltIn(name);
  if (task) return task;
  throw new UsageError(`There is no task "${name}"; heurevo task list shows those that are built in.`);
}

export async function loadFolder(given: string): Promise<FolderTask> {
  if (isTaskFolder(folderOf(given))) return openTaskFolder(folderOf(given), traitsOf);
  if (!existsSync(given)) throw new UsageError(`There is no task in ${given}, which does not exist; check the path.`);
  throw new UsageError(`${given} is no folder with a ${SPEC_FILE}; heurevo task init or task import makes one.`);
}

function folderOf(given: string): string {
  return path.basename(given) === SPEC_FILE ? path.dirname(given) : given;
}

/** A task's name starts with its family's, so only that family is loaded. */
async function findBuiltIn(name: string): Promise<Task | undefined> {
  for (const folder of (await familyNames()).filter((family) => `${name}-`.startsWith(`${family}-`))) {
    const family = await loadFamily(folder);
    const task = family.default.find((listed) => listed.name === name) ?? family.named?.(name);
    if (task) return task;
  }
  return undefined;
}

async function traitsOf(family: string): Promise<Traits | undefined> {
  const traits = (await familyNames()).includes(family) ? (await loadFamily(family)).traits : undefined;
  return traits ?? findBuiltIn(family);
}
