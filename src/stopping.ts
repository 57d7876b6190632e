/** A started process that can be awaited, as execa's can. */
interface Subprocess<Result> extends PromiseLike<Result> {
  pid?: number;
  stdio: readonly ({ destroy(): unknown } | null | undefined)[];
  once(event: "exit", listener: () => void): unknown;
}

/** Resolves once the signal has aborted, which it may have already. */
export function aborted(signal: AbortSignal): Promise<undefined> {
  return new Promise((resolve) =>
    signal.aborted ? resolve(undefined) : signal.addEventListener("abort", () => resolve(undefined), { once: true }),
  );
}

/** Kills a process group. A process that never started has no number, and no group. */
export function killGroup(leader: number | undefined): void {
  try {
    if (leader !== undefined) process.kill(-leader, "SIGKILL");
  } catch {
    // Nothing of it is left.
  }
}

/**
 * Waits for a detached subprocess. Its whole group is killed when it exits, when its time is up, or when the signal
 * aborts, whichever comes first.
 */
export async function watchGroup<Result>(
  subprocess: Subprocess<Result>,
  seconds: number,
  signal?: AbortSignal,
): Promise<{ result: Result; timedOut: boolean }> {
  function stop(): void {
    killGroup(subprocess.pid);
    // A descendant that left the group may still hold these open.
    for (const stream of subprocess.stdio) stream?.destroy();
  }
  let timedOut = false;
  const deadline = setTimeout(() => {
    timedOut = true;
    stop();
  }, seconds * 1000);
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  subprocess.once("exit", () => killGroup(subprocess.pid));
  try {
    const result = await subprocess;
    return { result, timedOut };
  } finally {
    clearTimeout(deadline);
    signal?.removeEventListener("abort", stop);
  }
}
