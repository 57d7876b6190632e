import { appendFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { bodyReader, readTrace, TraceWriter } from "../../src/store/trace.ts";
import { scratchFolder } from "../support/scratch.ts";

function header(id: string) {
  return {
    id,
    causedBy: null,
    time: "2026-01-01T00:00:00.000Z",
    subject: "s",
    type: "t",
    from: "f",
    scope: {},
    facts: {},
  };
}

async function sitting(folder: string, bodies: Record<string, unknown>) {
  const writer = await TraceWriter.open(folder);
  for (const [id, body] of Object.entries(bodies)) writer.add(header(id), body);
  await writer.close();
}

async function bodiesIn(folder: string, after?: number) {
  const { messages } = await readTrace(folder, after);
  return Promise.all(messages.map(bodyReader(folder)));
}

it("has no messages before the run has written any", async () => {
  expect(await readTrace(path.join(scratchFolder(), "trace"))).toEqual({ messages: [], cursor: 0 });
});

it("gives back each body, and from a cursor only what is new", async () => {
  const folder = scratchFolder();
  await sitting(folder, { ä: { code: "one\ntwo €" }, b: undefined });
  const { cursor } = await readTrace(folder);
  await sitting(folder, { c: [3] });
  expect(await bodiesIn(folder)).toEqual([{ code: "one\ntwo €" }, null, [3]]);
  expect(await bodiesIn(folder, cursor)).toEqual([[3]]);
});

it("goes on after a kill that tore both files, and skips lines that are no messages", async () => {
  const folder = scratchFolder();
  await sitting(folder, { a: 1 });
  appendFileSync(path.join(folder, "bodies.br"), "half a batch");
  appendFileSync(path.join(folder, "messages.ndjson"), '{"id":7}\n{"id":"b","caus');
  const { messages, cursor } = await readTrace(folder);
  expect(messages.map(({ id }) => id)).toEqual(["a"]);
  await sitting(folder, { c: 3 });
  expect(await bodiesIn(folder)).toEqual([1, 3]);
  expect(await bodiesIn(folder, cursor)).toEqual([3]);
});
