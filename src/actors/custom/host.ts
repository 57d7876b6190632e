import { once } from "node:events";
import { MessageChannel, Worker } from "node:worker_threads";
import { messageOf, UsageError } from "../../errors.ts";
import { packagePath } from "../../paths.ts";
import type { CustomRole } from "./definition.ts";
import { type LoadedRole, loadRole, type Surroundings } from "./hooks.ts";
import { type HookCall, RoleOutline } from "./outline.ts";
import type { FromThread, Order, ToThread } from "./thread.ts";

const LOAD_MS = 30_000;

/** A user's role, ready to be called. */
export interface RoleHost extends LoadedRole {
  /** Ends whatever the role is doing, as far as that can be done. It can be called again afterwards. */
  reset(): Promise<void>;
}

/** A role that a program hands us shares that program's thread. */
export function hostObject(role: CustomRole): RoleHost {
  try {
    return { ...loadRole(role), reset: async () => undefined };
  } catch (error) {
    throw new UsageError(`A custom role cannot be used (${messageOf(error)}); correct its definition.`);
  }
}

/** A role's file gets a thread, so that an endless loop or a stray exception in it cannot take the run along. */
export async function hostFile(file: string): Promise<RoleHost> {
  let thread: Promise<Thread> | undefined = startThread(file);
  const { outline } = await thread.catch((error: unknown) => {
    throw new UsageError(
      `The role in ${file} cannot be loaded (${firstLine(error)}); it must default-export defineRole({…}).`,
    );
  });
  async function reset(): Promise<void> {
    const old = thread;
    thread = undefined;
    await old?.then(
      ({ worker }) => worker.terminate(),
      () => undefined,
    );
  }
  return {
    outline,
    reset,
    async run(call, surroundings) {
      if ((await thread?.catch(() => undefined))?.worker.threadId === -1) thread = undefined;
      thread ??= startThread(file);
      return callThread(await thread, call, surroundings);
    },
  };
}

interface Thread {
  worker: Worker;
  outline: RoleOutline;
  /** Why it ended, once it has. */
  lastWords(): string;
}

async function startThread(file: string): Promise<Thread> {
  // Standard output is for results, so what a role prints goes to standard error.
  const worker = new Worker(packagePath("dist/src/actors/custom/thread.js"), {
    workerData: file,
    stdout: true,
    execArgv: [],
  });
  worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
  let lastWords = "its thread ended";
  worker.on("error", (error) => {
    lastWords = messageOf(error);
  });
  const timer = setTimeout(() => {
    lastWords = `it took over ${LOAD_MS / 1000} s`;
    void worker.terminate();
  }, LOAD_MS);
  const ended = once(worker, "exit").then(() => Promise.reject(new Error(lastWords)));
  const [outline] = await Promise.race([once(worker, "message"), ended]).finally(() => clearTimeout(timer));
  return { worker, outline: RoleOutline.parse(outline), lastWords: () => lastWords };
}

function callThread({ worker, lastWords }: Thread, call: HookCall, { run, complete }: Surroundings): Promise<unknown> {
  const { port1: ours, port2: port } = new MessageChannel();
  return new Promise((resolve, reject) => {
    ours.on("message", (message: FromThread) => {
      if ("result" in message) return resolve(message.result);
      if ("error" in message) return reject(new Error(message.error));
      const answer = (completion: ToThread["completion"]): void =>
        ours.postMessage({ number: message.number, completion } satisfies ToThread);
      complete(message.ask).then(answer, reject);
    });
    // The port closes with its thread, a moment before the thread's error arrives.
    ours.on("close", () => setTimeout(() => reject(new Error(lastWords())), 100).unref());
    worker.postMessage({ call, run, port } satisfies Order, [port]);
  }).finally(() => ours.close());
}

function firstLine(error: unknown): string {
  return messageOf(error).split("\n")[0].trim();
}
