/** How a stored run finds its task again. */
import path from "node:path";
import type { Manifest } from "../actors/manifest.ts";
import { UsageError } from "../errors.ts";
import { changesSince, Fingerprint, fingerprintOf } from "../problems/folder/fingerprint.ts";
import { type FolderTask, isFolderTask, isTaskFolder } from "../problems/folder/open.ts";
import { loadBuiltIn, loadFolder } from "../problems/registry.ts";
import type { Task } from "../problems/task.ts";
import { hasConsent, recordConsent } from "./consent.ts";

type Notify = (text: string) => void;

export interface TaskChoice {
  /** Where the run's task is now, or the task itself if a program defined it. */
  task?: string | Task;
  /** Go on although the task's verifier has changed. The scores so far stay as they are. */
  newVerifier?: boolean;
}

/** What a run keeps of its task, besides the name. */
export function originOf(task: Task, isNamed: boolean): Pick<Manifest, "builtInTask" | "taskFolder"> {
  if (!isFolderTask(task)) return { builtInTask: isNamed };
  return { builtInTask: false, taskFolder: { path: path.resolve(task.folder), fingerprint: fingerprintOf(task) } };
}

/** Runs none of the task's code, and does not look for changes. */
export async function findTask({ task, builtInTask, taskFolder }: Manifest, given?: string | Task): Promise<Task> {
  if (typeof given === "string" && !taskFolder) {
    throw new UsageError(`The task of this run, ${task}, is no folder; leave out --task.`);
  }
  if (typeof given === "string") return loadFolder(given);
  if (given && (taskFolder || given.name !== task)) {
    throw new UsageError(`This run is of the task ${taskFolder?.path ?? task}, not ${given.name}; pass that task.`);
  }
  if (given || builtInTask) return given ?? loadBuiltIn(task);
  if (!taskFolder) {
    throw new UsageError(
      `The task ${task} was defined by a program, and only that has it; there, pass it to resume as task.`,
    );
  }
  if (isTaskFolder(taskFolder.path)) return loadFolder(taskFolder.path);
  throw new UsageError(`The task ${task} is no longer in ${taskFolder.path}; name its folder with --task.`);
}

/** New words only change later prompts. Anything that scores depend on ends the run, but for a verifier that was mended. */
export async function taskToResume(stored: Manifest, choice: TaskChoice, onNotice: Notify): Promise<Task> {
  const task = await findTask(stored, choice.task);
  if (!stored.taskFolder || !isFolderTask(task)) {
    if (choice.newVerifier) throw new UsageError(`The task ${stored.task} is no folder; leave out --new-verifier.`);
    return task;
  }
  const { fingerprint } = stored.taskFolder;
  const changed = (what: string): string => `The task ${task.folder} has changed since this run began (${what})`;
  const scoring = changesSince(fingerprint, task, "goal", "data");
  if (scoring)
    throw new UsageError(`${changed(scoring)}, so scores cannot be compared; undo that, or start a new run.`);
  const verifier = changesSince(fingerprint, task, "verifier");
  if (verifier && !choice.newVerifier) {
    throw new UsageError(
      `${changed(verifier)}; if the scores so far still hold, add --new-verifier, or else start a new run.`,
    );
  }
  await requireConsent(task, choice.task !== undefined || choice.newVerifier === true);
  const harmless = changesSince(fingerprint, task, "verifier", "words");
  if (harmless) onNotice(`${changed(harmless)}; the run goes on with it as it is now.`);
  return task;
}

/** A finished program serves a task whose instances have changed, but not one with another goal. */
export async function taskOfProgram(stored: Manifest, folder: string | undefined, onNotice: Notify): Promise<Task> {
  const task = await findTask(stored, folder);
  if (!stored.taskFolder || !isFolderTask(task)) return task;
  const { fingerprint } = stored.taskFolder;
  const goal = changesSince(fingerprint, task, "goal");
  if (goal)
    throw new UsageError(`${task.folder} differs from the task of this run (${goal}); name that one with --task.`);
  const verifier = changesSince(fingerprint, task, "verifier");
  if (verifier) onNotice(`The verifier of ${task.folder} has changed since this run (${verifier}).`);
  return task;
}

/** Comes before a task that a run named verifies anything. */
export async function requireConsent(task: Task, isNamed: boolean): Promise<void> {
  if (!isFolderTask(task)) return;
  if (isNamed) return recordConsent(task);
  if (hasConsent(task)) return;
  const command = [task.spec.verifier].flat().join(" ");
  throw new UsageError(
    `This run needs the verifier of ${task.folder} (${command}), which runs outside the sandbox; if you trust it, add --task ${task.folder}.`,
  );
}

/** One of the worker's own folders, or the run's if it is on this machine and its verifier is known here. */
export async function taskToServe(manifest: Manifest, folders: string[]): Promise<Task> {
  if (!manifest.taskFolder) return findTask(manifest);
  const { path: home, fingerprint } = manifest.taskFolder;
  const differences = (task: FolderTask): string => changesSince(fingerprint, task, ...Fingerprint.keyof().options);
  const own = await Promise.all(folders.map(loadFolder));
  const match = own.find((task) => differences(task) === "");
  if (match) return match;
  // The run chose this path, so it is not told what is wrong there.
  const local = await loadFolder(home)
    .then((task) => (hasConsent(task) && differences(task) === "" ? task : undefined))
    .catch(() => undefined);
  if (local) return local;
  const near = own.find(({ name }) => name === manifest.task);
  throw new UsageError(
    near
      ? `Its copy of ${manifest.task} differs from the run's (${differences(near)}); copy the task's folder to it again.`
      : `It does not have the task ${manifest.task}; copy the task's folder to it, and start it with --task FOLDER.`,
  );
}
