/**
 * A folder's verifier runs outside the sandbox, and a run may have come from anyone. So a run's word for its task is
 * taken only where this user has named that folder, with that verifier, before.
 */
import { existsSync, realpathSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { cachePath } from "../paths.ts";
import { hashOf, partOf } from "../problems/folder/fingerprint.ts";
import type { FolderTask } from "../problems/folder/open.ts";

function recordOf(task: FolderTask): string {
  const files = Object.entries(partOf(task, "verifier")).sort();
  return cachePath("verifiers", hashOf([realpathSync(task.folder), files]));
}

export function hasConsent(task: FolderTask): boolean {
  return task.spec.verifier === undefined || existsSync(recordOf(task));
}

export async function recordConsent(task: FolderTask): Promise<void> {
  if (hasConsent(task)) return;
  const record = recordOf(task);
  // Without a writable cache, the user has to name the folder each time, and is told so then.
  await mkdir(path.dirname(record), { recursive: true })
    .then(() => writeFile(record, `${path.resolve(task.folder)}\n`))
    .catch(() => undefined);
}
