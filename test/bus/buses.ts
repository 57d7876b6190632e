import { randomBytes } from "node:crypto";
import { afterAll, test as base, beforeAll } from "vitest";
import { connectTransport } from "../../src/bus/connect.ts";
import { MemoryTransport } from "../../src/bus/memory-transport.ts";
import { type PrivateServer, startPrivateServer } from "../../src/bus/server/private-server.ts";
import { type Subjects, subjectsOf } from "../../src/bus/subjects.ts";
import type { Transport } from "../../src/bus/transport.ts";
import { serverBinary } from "../support/nats.ts";

export const KINDS = ["memory", "nats"] as const;

export interface OpenRun {
  run: string;
  subjects: Subjects;
  transport: Transport;
  /** Of the server, if there is one. */
  url?: string;
  /** Another process's way to the same bus. */
  join(): Promise<Transport>;
  /** Aborts when the test ends. */
  signal: AbortSignal;
}

/** `test` with a run of its own for each, on one kind of bus. */
export function testOn(kind: Transport["kind"]) {
  let server: PrivateServer | undefined;
  beforeAll(async () => {
    if (kind === "nats") server = await startPrivateServer(await serverBinary());
  });
  afterAll(() => server?.stop());

  return base.extend<{ bus: OpenRun }>({
    bus: async ({ task: _ }, use) => {
      const memory = new MemoryTransport();
      const opened: Transport[] = [];
      async function join() {
        const transport = server ? await connectTransport({ nats: server.url }) : memory;
        opened.push(transport);
        return transport;
      }
      const ending = new AbortController();
      const run = randomBytes(6).toString("hex");
      const transport = await join();
      await transport.openRun(run, ending.signal);
      await use({ run, subjects: subjectsOf(run), transport, url: server?.url, join, signal: ending.signal });
      ending.abort();
      await Promise.all(opened.map((each) => each.close()));
    },
  });
}

export const bytes = (text: string) => Buffer.from(text);
export const text = (data: Uint8Array) => Buffer.from(data).toString();
