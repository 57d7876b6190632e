/**
 * A run's messages, in two append-only files that anyone may read while the run goes on: a line for each message,
 * and their bodies in compressed batches. The trace is a record for people. No decision depends on it.
 */
import { type FileHandle, mkdir, open } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { brotliCompress, brotliDecompress, constants } from "node:zlib";
import { z } from "zod";
import { codeOf, Fault, messageOf } from "../errors.ts";

const HEADERS = "messages.ndjson";
const BODIES = "bodies.br";
const compress = promisify(brotliCompress);
const decompress = promisify(brotliDecompress);
/** Fast, with a window that spans the copies of a program within a batch. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 2, [constants.BROTLI_PARAM_LGWIN]: 22 } };

export const TracedMessage = z.object({
  id: z.string(),
  causedBy: z.string().nullable(),
  time: z.string(),
  subject: z.string(),
  type: z.string(),
  from: z.string(),
  scope: z.object({ round: z.int().optional(), island: z.int().optional(), turn: z.string().optional() }),
  /** What a reader wants to know without opening the body, such as a verdict or a count of tokens. */
  facts: z.record(z.string(), z.union([z.string(), z.number()])),
  /** The offset and length of the batch with its body, and its line in that batch. */
  body: z.tuple([z.int(), z.int(), z.int()]),
});
export type TracedMessage = z.infer<typeof TracedMessage>;

/** Compiled, and used without parsing to a copy: that halves the time to read a long run. */
const Line = z.compile(TracedMessage);

export class TraceWriter {
  readonly #headers: FileHandle;
  readonly #bodies: FileHandle;
  #offset: number;
  #batch: { message: Omit<TracedMessage, "body">; body: string }[] = [];
  #writing: Promise<void> = Promise.resolve();

  private constructor(headers: FileHandle, bodies: FileHandle, offset: number) {
    this.#headers = headers;
    this.#bodies = bodies;
    this.#offset = offset;
  }

  static async open(folder: string): Promise<TraceWriter> {
    await mkdir(folder, { recursive: true });
    const [headers, bodies] = await Promise.all([HEADERS, BODIES].map((name) => open(path.join(folder, name), "a")));
    // A kill may have torn the last line.
    if ((await headers.stat()).size > 0) await headers.appendFile("\n");
    return new TraceWriter(headers, bodies, (await bodies.stat()).size);
  }

  add(message: Omit<TracedMessage, "body">, body: unknown): void {
    this.#batch.push({ message, body: JSON.stringify(body ?? null) });
  }

  flush(): Promise<void> {
    const batch = this.#batch.splice(0);
    if (batch.length === 0) return this.#writing;
    this.#writing = this.#writing
      .then(async () => {
        const packed = await compress(batch.map(({ body }) => body).join("\n"), COMPRESSION);
        await this.#bodies.appendFile(packed);
        const lines = batch.map(
          ({ message }, line) => `${JSON.stringify({ ...message, body: [this.#offset, packed.length, line] })}\n`,
        );
        this.#offset += packed.length;
        await this.#headers.appendFile(lines.join(""));
      })
      .catch((error: unknown) => {
        throw error instanceof Fault
          ? error
          : new Fault(`The trace cannot be written (${messageOf(error)}); make room on the disk, then resume.`);
      });
    return this.#writing;
  }

  async close(): Promise<void> {
    await this.flush().finally(() => Promise.all([this.#headers.close(), this.#bodies.close()]));
  }
}

/** The messages from a byte offset on, within `bytes` if given, and the offset to go on from. A torn line is left out. */
export async function readTrace(
  folder: string,
  after = 0,
  bytes?: number,
): Promise<{ messages: TracedMessage[]; cursor: number }> {
  const data = await readFrom(path.join(folder, HEADERS), after, bytes);
  const end = data.lastIndexOf("\n") + 1;
  const messages: TracedMessage[] = [];
  for (const line of data.toString("utf8", 0, end).split("\n")) {
    try {
      const message: unknown = line === "" ? undefined : JSON.parse(line);
      if (z.validate(Line, message)) messages.push(message);
    } catch {
      // The journal has all that matters of what the line said.
    }
  }
  return { messages, cursor: after + end };
}

/** A reader of bodies. Neighbours share a batch, so it keeps the last one unpacked. */
export function bodyReader(folder: string): (message: TracedMessage) => Promise<unknown> {
  let last: { offset: number; lines: string[] } | undefined;
  return async ({ body: [offset, length, line] }) => {
    if (last?.offset !== offset) {
      const batch = await decompress(await readFrom(path.join(folder, BODIES), offset, length));
      last = { offset, lines: batch.toString().split("\n") };
    }
    return JSON.parse(last.lines[line]);
  };
}

async function readFrom(file: string, position: number, length?: number): Promise<Buffer> {
  const handle = await open(file).catch((error: unknown) => {
    if (codeOf(error) !== "ENOENT") throw error;
  });
  if (!handle) return Buffer.alloc(0);
  try {
    const buffer = Buffer.allocUnsafe(length ?? Math.max(0, (await handle.stat()).size - position));
    const { bytesRead } = await handle.read({ buffer, position });
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}
