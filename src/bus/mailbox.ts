import { randomBytes } from "node:crypto";
import { setMaxListeners } from "node:events";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { z } from "zod";
import { Fault, messageOf } from "../errors.ts";
import { Awaited } from "./awaited.ts";
import { Codec } from "./codec.ts";
import { type Envelope, type Message, type Scope, tryDecode, VERSION } from "./envelope.ts";
import { type Carrier, type Header, Post, type Sending } from "./post.ts";
import { type Subjects, subjectsOf } from "./subjects.ts";
import type { Delivery, Transport, Unsubscribe } from "./transport.ts";

/** The reply to a request that could not be served. */
const FAULT = "fault";
/** Bookkeeping and heartbeats, which would drown the log. */
const ROUTINE = /^(archive\.|library\.read|memory\.read|roster\.|run\.presence|worker\.offer)/;
const REMEMBERED_REPLY_BYTES = 8 * 2 ** 20;

/** A request from a work queue. It leaves the queue when it is answered or dropped. */
export interface Job<Request, Reply> {
  body: Request;
  attempt: number;
  post: Post;
  reply(body: Reply): Promise<void>;
  fail(error: unknown): Promise<void>;
  drop(): void;
}

export type OnSend = (envelope: Envelope, subject: string) => void;

interface Handler {
  request: z.ZodType;
  handle(body: unknown, post: Post): unknown;
}

/**
 * One actor's end of the bus. Whatever it hands to the actor has passed that message's schema.
 *
 * Nothing is lost to an outage. A direct request is repeated until its reply comes, and a repeat gets the reply
 * that the first had. A job stays in its queue until its requester has confirmed the reply.
 */
export class Mailbox implements Carrier {
  readonly name: string;
  readonly subjects: Subjects;
  readonly codec: Codec;
  readonly #transport: Transport;
  readonly #log: Logger;
  readonly #onSend: OnSend | undefined;
  readonly #closing = new AbortController();
  readonly #idPrefix = randomBytes(5).toString("hex");
  #sent = 0;
  readonly #awaited = new Awaited();
  readonly #handlers = new Map<string, Map<string, Handler>>();
  readonly #serving = new Set<string>();
  readonly #replies = new LRUCache<string, Uint8Array>({
    maxSize: REMEMBERED_REPLY_BYTES,
    sizeCalculation: ({ length }) => length,
  });
  readonly #held = new Set<Delivery>();
  readonly #subscriptions: Unsubscribe[] = [];

  constructor(transport: Transport, run: string, name: string, log: Logger, onSend?: OnSend) {
    setMaxListeners(0, this.#closing.signal);
    this.name = name;
    this.subjects = subjectsOf(run);
    this.codec = new Codec(transport, run, this.#closing.signal);
    this.#transport = transport;
    this.#onSend = onSend;
    this.#log = log.child({ actor: name });
    this.#listen("own", this.subjects.reply(name), (reply) => this.#awaited.resolve(reply));
  }

  /** Starts a chain of messages. */
  begin(scope: Scope = {}): Post {
    return new Post(this, { id: null }, scope);
  }

  /** Answers requests of one type on a subject. */
  serve<Request, Reply>(
    subject: string,
    message: Message<Request, Reply>,
    handle: (body: Request, post: Post) => Reply | Promise<Reply>,
  ): void {
    const handlers = this.#handlers.get(subject) ?? new Map<string, Handler>();
    if (handlers.size === 0)
      this.#listen("subscribe", subject, (request) => this.#answer(request, handlers.get(request.type)));
    this.#handlers.set(subject, handlers.set(message.type, { request: message.request, handle }));
  }

  /** Overhears what is announced on a subject. */
  follow<Body>(subject: string, schema: z.ZodType<Body>, listener: (body: Body, post: Post) => void): void {
    this.#listen("subscribe", subject, async (fact) =>
      listener(await this.codec.bodyOf(fact, schema), this.#after(fact)),
    );
  }

  /** Waits for the queue's next job. Malformed ones are refused on the way. */
  async take<Request, Reply>(
    queue: string,
    message: Message<Request, Reply>,
    signal: AbortSignal,
  ): Promise<Job<Request, Reply>> {
    for (;;) {
      const delivery = await this.#transport.take(queue, signal);
      const request = this.#decode(queue, delivery.data);
      if (!request) {
        delivery.finish();
        continue;
      }
      this.#held.add(delivery);
      const drop = (): void => void (this.#held.delete(delivery) && delivery.finish());
      const fail = (error: unknown): Promise<void> => this.#deliverReply(request, FAULT, messageOf(error)).then(drop);
      const reply = (body: Reply): Promise<void> =>
        this.#deliverReply(request, `${request.type}.reply`, body).then(drop);
      try {
        const body = await this.#bodyOf(request, message.request);
        return { body, attempt: delivery.attempt, post: this.#after(request), reply, fail, drop };
      } catch (error) {
        this.#warn(queue, error);
        void fail(error);
      }
    }
  }

  /** Stops listening, fails what is awaited, and hands unfinished jobs back. */
  close(): void {
    this.#closing.abort(new Fault(`${this.name} has stopped.`));
    this.#awaited.close(this.#closing.signal.reason);
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
    for (const delivery of this.#held) delivery.release();
    this.#held.clear();
  }

  newId(): string {
    return `${this.#idPrefix}-${++this.#sent}`;
  }

  async exchange<Reply>({ route, subject, header, body, signal }: Sending, schema: z.ZodType<Reply>): Promise<Reply> {
    const data = await this.#seal(subject, header, body);
    this.#closing.signal.throwIfAborted();
    signal?.throwIfAborted();
    const fail = (error: unknown): void => this.#awaited.reject(header.id, error);
    const publish = (): void => this.#transport.publish(subject, data);
    const awaited = this.#awaited.add(header.id, route === "direct" ? publish : undefined);
    if (route === "direct") publish();
    else this.#transport.enqueue(subject, header.id, data, this.#closing.signal).catch(fail);
    signal?.addEventListener("abort", () => fail(signal.reason), { once: true });

    const reply = await awaited;
    if (reply.type === FAULT) throw new Fault(await this.codec.bodyOf(reply, z.string()));
    return this.#bodyOf(reply, schema);
  }

  broadcast(subject: string, header: Header, body: unknown): void {
    this.#seal(subject, header, body).then(
      (data) => this.#transport.publish(subject, data),
      (error: unknown) => this.#warn(subject, error),
    );
  }

  #seal(subject: string, header: Header, body: unknown): Promise<Uint8Array> {
    const { type, ...ids } = header;
    this.#log[ROUTINE.test(type) ? "trace" : "info"]({ ...ids, subject }, type);
    const envelope: Envelope = { version: VERSION, ...header, from: this.name, time: new Date().toISOString(), body };
    this.#onSend?.(envelope, subject);
    return this.codec.encode(envelope);
  }

  #sealReply({ id, from, scope }: Envelope, type: string, body: unknown): Promise<Uint8Array> {
    return this.#seal(this.subjects.reply(from), { id: this.newId(), type, causedBy: id, scope }, body);
  }

  #after({ id, scope }: Envelope): Post {
    return new Post(this, { id }, scope);
  }

  #listen(how: "own" | "subscribe", subject: string, receive: (envelope: Envelope) => unknown): void {
    const listener = async (data: Uint8Array): Promise<void> => {
      const envelope = this.#decode(subject, data);
      try {
        if (envelope) await receive(envelope);
      } catch (error) {
        this.#warn(subject, error);
      }
    };
    this.#subscriptions.push(this.#transport[how](subject, listener));
  }

  #decode(subject: string, data: Uint8Array): Envelope | undefined {
    const envelope = tryDecode(data);
    if (!envelope) this.#warn(subject, `it is no envelope of version ${VERSION}`);
    return envelope;
  }

  async #bodyOf<Body>(envelope: Envelope, schema: z.ZodType<Body> | undefined): Promise<Body> {
    try {
      if (!schema) throw new Error("no such type is served here");
      return await this.codec.bodyOf(envelope, schema);
    } catch (error) {
      throw new Fault(`${this.name} refused a ${envelope.type} message from ${envelope.from}: ${reasonOf(error)}`);
    }
  }

  async #answer(request: Envelope, handler: Handler | undefined): Promise<void> {
    if (this.#serving.has(request.id)) return;
    this.#serving.add(request.id);
    try {
      const data = this.#replies.get(request.id) ?? (await this.#handle(request, handler));
      this.#replies.set(request.id, data);
      this.#transport.publish(this.subjects.reply(request.from), data);
    } finally {
      this.#serving.delete(request.id);
    }
  }

  async #handle(request: Envelope, handler: Handler | undefined): Promise<Uint8Array> {
    try {
      const body = await this.#bodyOf(request, handler?.request);
      return await this.#sealReply(request, `${request.type}.reply`, await handler?.handle(body, this.#after(request)));
    } catch (error) {
      this.#closing.signal.throwIfAborted();
      if (!(error instanceof Fault)) this.#log.error({ err: error, id: request.id }, "request failed");
      return this.#sealReply(request, FAULT, messageOf(error));
    }
  }

  /** A requester that is gone needs no reply, so failing to reach it is no error here. */
  async #deliverReply(request: Envelope, type: string, body: unknown): Promise<void> {
    const subject = this.subjects.reply(request.from);
    try {
      await this.#transport.deliver(subject, await this.#sealReply(request, type, body), this.#closing.signal);
    } catch (error) {
      this.#warn(subject, error);
    }
  }

  #warn(subject: string, error: unknown): void {
    if (!this.#closing.signal.aborted) this.#log.warn({ subject, reason: reasonOf(error) }, "message dropped");
  }
}

function reasonOf(error: unknown): string {
  return error instanceof z.ZodError ? z.prettifyError(error).replaceAll("\n", " ") : messageOf(error);
}
