import { setTimeout as sleep } from "node:timers/promises";
import { Fault, messageOf } from "../errors.ts";

/** Long enough for a leader election or a server restart. */
export const PATIENCE_MS = 60_000;

/**
 * Repeats an operation through an outage. It looks at no error codes: while a cluster elects a leader,
 * errors can read as if JetStream were off or a stream were gone.
 */
export async function persist<Result>(
  what: string,
  signal: AbortSignal,
  operation: () => Promise<Result>,
  patience = PATIENCE_MS,
): Promise<Result> {
  // Counted from the first failure: an operation may take long in good health, or the process may have slept.
  let failingSince: number | undefined;
  for (let pause = 20; ; pause = Math.min(2 * pause, 1000)) {
    signal.throwIfAborted();
    try {
      return await operation();
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof Fault) throw error;
      failingSince ??= Date.now();
      if (Date.now() - failingSince > patience) {
        const seconds = Math.round(patience / 1000);
        throw new Fault(
          `NATS could not ${what} for ${seconds} s (${messageOf(error)}); check the server, its log and its disk, then resume.`,
        );
      }
    }
    await sleep(pause, undefined, { signal }).catch(() => undefined);
  }
}
