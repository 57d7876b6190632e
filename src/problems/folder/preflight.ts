import { Fault, UsageError } from "../../errors.ts";
import type { InstanceFiles } from "../../method/evaluation.ts";
import type { Task } from "../task.ts";
import { within } from "../text.ts";
import type { FolderTask } from "./open.ts";
import { stoppedBy, UnexplainedCrash } from "./verifier.ts";

/** An instance cannot be corrected once a run has begun, so a flaw in one must not wait until its split is used. */
export function checkInstance(task: Task, name: string): InstanceFiles {
  const files = task.instance(name);
  within(`Instance ${name}`, () => task.verifier(files));
  return files;
}

/** One call of the folder's own verifier, before any model is paid. */
export async function tryVerifier(
  task: FolderTask,
  signal: AbortSignal,
  onNotice: (text: string) => void,
): Promise<void> {
  if (task.spec.verifier === undefined) return;
  const [name = task.splits.train[0]] = Object.keys(task.spec.solutions);
  const known = task.knownSolution(name);
  try {
    const check = await stoppedBy(signal, task.verifier(task.instance(name)))(known ? known.solution : {});
    if (known && !check.feasible) {
      onNotice(
        `The verifier rejects ${task.spec.solutions[name]}, which the task calls feasible; heurevo task check says why.`,
      );
    }
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof UnexplainedCrash) return;
    throw error instanceof Fault ? new UsageError(error.message) : error;
  }
}
