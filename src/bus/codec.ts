import type { z } from "zod";
import { contentHash, type Envelope, fromBytes, toBytes } from "./envelope.ts";
import type { Transport } from "./transport.ts";

/** Turns one run's envelopes into bytes and back, sending what is too large through the object store. */
export class Codec {
  readonly #transport: Transport;
  readonly #run: string;
  readonly #signal: AbortSignal;

  constructor(transport: Transport, run: string, signal: AbortSignal) {
    this.#transport = transport;
    this.#run = run;
    this.#signal = signal;
  }

  async encode(envelope: Envelope): Promise<Uint8Array> {
    const data = toBytes(envelope);
    if (data.length <= this.#transport.maxPayload) return data;
    return toBytes({ ...envelope, body: undefined, object: await this.store(envelope.body) });
  }

  async bodyOf<Body>({ body, object }: Envelope, schema: z.ZodType<Body>): Promise<Body> {
    return object === undefined ? schema.parse(body) : this.fetch(object, schema);
  }

  /** Returns the value's content hash. */
  async store(value: unknown): Promise<string> {
    const data = toBytes(value);
    const hash = contentHash(data);
    await this.#transport.putObject(this.#run, hash, data, this.#signal);
    return hash;
  }

  async fetch<Value>(hash: string, schema: z.ZodType<Value>): Promise<Value> {
    return schema.parse(fromBytes(await this.#transport.getObject(this.#run, hash, this.#signal)));
  }
}
