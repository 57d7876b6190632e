/** The thread that a role's file runs in. Each call has a port of its own. */
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { createJiti } from "jiti";
import { messageOf } from "../../errors.ts";
import { packagePath } from "../../paths.ts";
import { loadRole, type Surroundings } from "./hooks.ts";
import type { HookCall } from "./outline.ts";

export interface Order {
  call: HookCall;
  run: Surroundings["run"];
  port: MessagePort;
}
export type FromThread = { ask: string; number: number } | { result: unknown } | { error: string };
export interface ToThread {
  number: number;
  completion: Awaited<ReturnType<Surroundings["complete"]>>;
}

// The alias lets a role's file lie anywhere, with no heurevo installed beside it.
const jiti = createJiti(import.meta.url, {
  fsCache: false,
  alias: { heurevo: packagePath("dist/src/api/authoring.js") },
});
const role = loadRole(await jiti.import(String(workerData), { default: true }));

parentPort?.on("message", async ({ call, run, port }: Order) => {
  const send = (message: FromThread): void => port.postMessage(message);
  const answers: ((completion: ToThread["completion"]) => void)[] = [];
  port.on("message", ({ number, completion }: ToThread) => answers[number](completion));
  const complete: Surroundings["complete"] = (ask) =>
    new Promise((resolve) => send({ ask, number: answers.push(resolve) - 1 }));
  try {
    send({ result: await role.run(call, { run, complete }) });
  } catch (error) {
    send({ error: messageOf(error) });
  }
});
parentPort?.postMessage(role.outline);
