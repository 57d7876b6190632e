import { setTimeout as sleep } from "node:timers/promises";

/** Far more than any wait needs, since the machine may be busy. It only turns a hang into a message. */
const GIVE_UP_MS = 200_000;

/** Waits for the first truthy answer. */
export async function until<Value>(what: string, look: () => Value | Promise<Value>, pause = 25) {
  for (const deadline = Date.now() + GIVE_UP_MS; Date.now() < deadline; await sleep(pause)) {
    const value = await look();
    if (value) return value as Exclude<Value, false | "" | null | undefined>;
  }
  throw new Error(`Gave up waiting until ${what}.`);
}

/** A promise that the test settles by hand. */
export function gate() {
  let open = (): void => undefined;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
