/** What a measurement starts ends with it, also on an error or Ctrl-C. Measurements run one at a time. */
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { constants, tmpdir } from "node:os";
import path from "node:path";

const deferred: (() => unknown)[] = [];
let unwinding = Promise.resolve();

export function defer(cleanUp: () => unknown): void {
  deferred.push(cleanUp);
}

/** Gives `measure` an empty folder. Afterwards runs what was deferred, the last first. */
export async function inScope<Result>(measure: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(path.join(tmpdir(), "heurevo-bench-"));
  defer(() => rm(folder, { recursive: true, force: true, maxRetries: 3 }));
  try {
    return await measure(folder);
  } finally {
    await unwind();
  }
}

function unwind(): Promise<void> {
  unwinding = unwinding.then(async () => {
    while (deferred.length > 0) await Promise.resolve().then(deferred.pop()).catch(console.error);
  });
  return unwinding;
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => unwind().then(() => process.exit(128 + constants.signals[signal])));
}
