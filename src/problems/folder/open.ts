import { existsSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../errors.ts";
import type { InstanceFiles } from "../../method/evaluation.ts";
import { type Columns, columnsOf, manifestOf, readInstanceFolder } from "../instance.ts";
import type { Task, Traits } from "../task.ts";
import { liesInside, readTextSync } from "../text.ts";
import { parseSolution } from "./solution.ts";
import { readSpec, SPEC_FILE, type Spec } from "./spec.ts";
import { ownVerifier, type Sample } from "./verifier.ts";

export interface FolderTask extends Task {
  /** As the user named it. */
  folder: string;
  spec: Spec;
  /** The text of one of the folder's files, if it is there. */
  text(file: string): string | undefined;
  /** The solution that `task.yaml` gives for this instance, if any. */
  knownSolution(instance: string): Sample | undefined;
}

/** A word of a command that can only be a script of the task's. */
const SCRIPT = /^(\.\/)?\w[\w/-]*\.(py|sh|[cm]?[jt]s|R|jl|rb|pl)$/;

export function isTaskFolder(folder: string): boolean {
  return existsSync(path.join(folder, SPEC_FILE));
}

export function isFolderTask(task: Task): task is FolderTask {
  return "spec" in task;
}

/** How a task spells its columns: as it declares them, or else as its first training instance does. */
export function expectedColumns(task: Task): Columns {
  const [first] = task.splits.train;
  return { ...(first !== undefined && columnsOf(task.instance(first))), ...(isFolderTask(task) && task.spec.columns) };
}

/** Runs none of the folder's code, and reads no table: both wait until they are needed. */
export async function openTaskFolder(
  folder: string,
  traitsOf: (family: string) => Promise<Traits | undefined>,
): Promise<FolderTask> {
  const spec = readSpec(path.join(folder, SPEC_FILE));
  function refuse(cause: string): never {
    throw new UsageError(`${path.join(folder, SPEC_FILE)} ${cause}.`);
  }
  function place(file: string): string {
    if (liesInside(folder, file)) return path.join(folder, file);
    throw new UsageError(`${file} leads out of ${folder}; keep a task's files inside its folder.`);
  }
  function existing(file: string): string {
    return existsSync(place(file)) ? place(file) : refuse(`names ${file}, which is not in the folder; correct it`);
  }
  const text = (file: string): string | undefined =>
    existsSync(place(file)) ? readTextSync(place(file)).replace(/\r\n?/g, "\n") : undefined;

  const family =
    spec.family === undefined
      ? undefined
      : ((await traitsOf(spec.family)) ??
        refuse(`has the family ${spec.family}, which this heurevo lacks; heurevo task list shows its tasks`));
  const missing = (key: string): never => refuse(`has no ${key}; add it, or a family that supplies it`);
  const statement = text("statement.md") ?? family?.statement;
  if (!statement?.trim()) throw new UsageError(`${folder} has no statement; put the problem in words in statement.md.`);
  if (family && !family.readInstanceFile && !spec.verifier && (spec.sense ?? family.sense) !== family.sense) {
    refuse(`has the sense ${spec.sense}, but that of ${spec.family} is ${family.sense}; remove the line`);
  }
  if (typeof spec.verifier === "string") existing(spec.verifier);
  else for (const word of spec.verifier ?? []) if (SCRIPT.test(word)) existing(word);

  // An instance is read once, so a run goes on with what it took the fingerprint of.
  const instances = new Map<string, InstanceFiles>();
  const task: FolderTask = {
    summary: statement.trim().split("\n")[0],
    ...family,
    folder,
    spec,
    text,
    name: spec.name,
    sense: spec.sense ?? family?.sense ?? missing("sense"),
    positive: spec.positive ?? family?.positive ?? false,
    statement,
    model: text("model.md") ?? family?.model,
    solutionFormat: spec.solutionFormat ?? family?.solutionFormat ?? missing("solutionFormat"),
    referenceProgram: spec.referenceProgram ? path.resolve(existing(spec.referenceProgram)) : family?.referenceProgram,
    splits: spec.splits,
    reference: (name) => (Object.hasOwn(spec.references, name) ? spec.references[name] : {}),
    instance(name) {
      const files = instances.get(name) ?? readOwnInstance(task, name);
      instances.set(name, files);
      return files;
    },
    knownSolution(name) {
      if (!Object.hasOwn(spec.solutions, name)) return undefined;
      const file = existing(spec.solutions[name]);
      return { files: task.instance(name), solution: parseSolution(task, file, readTextSync(file)) };
    },
    verifier: spec.verifier
      ? ownVerifier({
          folder,
          verifier: spec.verifier,
          seconds: spec.verifierSeconds,
          known: () => task.knownSolution(Object.keys(spec.solutions)[0]),
        })
      : (family?.verifier ?? missing("verifier")),
  };
  return task;
}

function readOwnInstance(task: FolderTask, name: string): InstanceFiles {
  const folder = path.join(task.folder, "instances", name);
  const files = readInstanceFolder(folder, name === task.splits.train[0] ? task.spec.columns : expectedColumns(task));
  checkFit(task, files, folder);
  return files;
}

/** Refuses an instance that the task would score wrongly, or that would merely crash a verifier of the user's. */
export function checkFit(task: Task, files: InstanceFiles, place: string): void {
  // A model file brings its own sense, which its reader keeps as a parameter.
  const { sense } = manifestOf(files).parameters;
  if (task.readInstanceFile && sense === (task.sense === "min" ? "max" : "min")) {
    throw new UsageError(`${place} has the sense ${sense}, but its task has ${task.sense}; make it a task of its own.`);
  }
  if (!isFolderTask(task) || !task.spec.verifier) return;
  const found = new Map(Object.entries(columnsOf(files)));
  for (const [table, columns] of Object.entries(task.spec.columns)) {
    const header = found.get(table);
    const absent = columns.find((column) => !header?.includes(column));
    if (header && absent === undefined) continue;
    const lack = header ? `no column ${absent} in its table ${table}` : `no table ${table} in its instance.json`;
    throw new UsageError(`${place} has ${lack}; add it, or correct the columns in ${SPEC_FILE}.`);
  }
}
