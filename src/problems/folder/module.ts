import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../errors.ts";
import { packagePath } from "../../paths.ts";
import { type Ask, lastWords, outOfTime, type Reply } from "./reply.ts";

/** Calls a TypeScript or JavaScript verifier in threads, so that an endless loop in it can be ended. */
export function askModule(file: string, seconds: number): Ask {
  const idle = new Set<Worker>();

  function start(): Worker {
    const thread = new Worker(packagePath("dist/src/problems/folder/thread.js"), { workerData: file, execArgv: [] });
    thread.on("error", () => undefined).on("exit", () => idle.delete(thread));
    return thread;
  }

  return async (files, solution, signal) => {
    const [thread = start()] = idle;
    idle.delete(thread);
    let ending: Reply = { crashed: "ended its thread" };
    const stop = (): void => void thread.terminate();
    const deadline = setTimeout(() => {
      ending = outOfTime(seconds);
      stop();
    }, seconds * 1000);
    signal?.addEventListener("abort", stop);
    const settled = new AbortController();
    try {
      thread.postMessage({ files, solution });
      return await Promise.race([
        once(thread, "message", settled).then(([reply]: Reply[]) => {
          idle.add(thread);
          return reply;
        }),
        once(thread, "exit", settled).then(() => ending),
      ]);
    } catch (error) {
      stop();
      return { crashed: `threw an error (${lastWords(messageOf(error))})` };
    } finally {
      settled.abort();
      thread.unref();
      clearTimeout(deadline);
      signal?.removeEventListener("abort", stop);
    }
  };
}
