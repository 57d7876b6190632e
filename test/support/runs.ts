/** What tests of the cluster and of faults ask of a run. */
import { expect } from "vitest";
import { RunReader } from "../../src/api/reader.ts";
import type { Lab, Started } from "./lab.ts";

export async function eventsOf(run: string) {
  const reader = await RunReader.open(run);
  return (await reader.entries().finally(() => reader.close())).map(({ event }) => event);
}

export async function messagesOf(run: string, type: string) {
  const { messages } = await (await RunReader.open(run)).messages();
  return messages.filter((message) => message.type === type);
}

/** The run ends by itself with all its programs, and no fault was held against one. */
export async function expectFinished(run: Started, programs = 2) {
  const { exitCode, stdout, stderr } = await run.ended;
  expect(exitCode, stderr).toBe(0);
  const summary = JSON.parse(stdout);
  expect(summary).toMatchObject({ status: "finished", programs, attempts: { candidates: programs, rejected: 0 } });
  return summary;
}

/** The process ends by itself, and its last line gives the cause. */
export async function expectStopped({ ended }: Pick<Started, "ended">, cause: RegExp, status = 1) {
  const { exitCode, stderr } = await ended;
  expect(stderr.split("\n").at(-1), stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(exitCode).toBe(status);
}

/** With one slot unless told otherwise. Resolves once it listens for runs. */
export async function startWorker(lab: Lab, url: string, flags: (string | number)[] = [], key?: string) {
  const args = ["worker", "--nats", url, "--sandbox", "none", "--slots", 1, ...flags];
  const worker = lab.start(args, { env: { OPENAI_API_KEY: key } });
  const [, name] = await worker.says(/Worker (\S+) is waiting/);
  return { ...worker, name };
}
