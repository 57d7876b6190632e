import { randomBytes } from "node:crypto";
import { setMaxListeners } from "node:events";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { z } from "zod";
import { Fault, messageOf } from "../errors.ts";
import { Codec } from "./codec.ts";
import { type Envelope, type Message, type Scope, tryDecode, VERSION } from "./envelope.ts";
import { type Carrier, type Header, Post, type Route } from "./post.ts";
import { type Subjects, subjectsOf } from "./subjects.ts";
import type { Delivery, Transport, Unsubscribe } from "./transport.ts";

/** The reply to a request that could not be served. */
const FAULT = "fault";
/** Bookkeeping and heartbeats, which would drown the log. */
const ROUTINE = /^(archive\.|library\.read|roster\.|run\.presence|worker\.offer)/;
const REMEMBERED_REQUESTS = 10_000;

/** A request from a work queue. It leaves the queue when it is answered or dropped. */
export interface Job<Request, Reply> {
  body: Request;
  attempt: number;
  post: Post;
  reply(body: Reply): Promise<void>;
  fail(error: unknown): Promise<void>;
  drop(): void;
}

interface Handler {
  request: z.ZodType;
  handle(body: unknown, post: Post): unknown;
}

/** One actor's end of the bus. Whatever it hands to the actor has passed that message's schema. */
export class Mailbox implements Carrier {
  readonly name: string;
  readonly subjects: Subjects;
  readonly codec: Codec;
  readonly #transport: Transport;
  readonly #log: Logger;
  readonly #closing = new AbortController();
  readonly #idPrefix = randomBytes(5).toString("hex");
  #sent = 0;
  readonly #awaited = new Map<string, (reply: Envelope) => void>();
  readonly #handlers = new Map<string, Map<string, Handler>>();
  readonly #served = new LRUCache<string, true>({ max: REMEMBERED_REQUESTS });
  readonly #held = new Set<Delivery>();
  readonly #subscriptions: Unsubscribe[] = [];

  constructor(transport: Transport, run: string, name: string, log: Logger) {
    setMaxListeners(0, this.#closing.signal);
    this.name = name;
    this.subjects = subjectsOf(run);
    this.codec = new Codec(transport, run, this.#closing.signal);
    this.#transport = transport;
    this.#log = log.child({ actor: name });
    this.#own(this.subjects.reply(name), (reply) => this.#awaited.get(reply.causedBy ?? "")?.(reply));
  }

  /** Starts a chain of messages. */
  begin(scope: Scope = {}): Post {
    return new Post(this, { id: null }, scope);
  }

  /** Answers requests of one type on a subject. One that is delivered twice is served once. */
  serve<Request, Reply>(
    subject: string,
    message: Message<Request, Reply>,
    handle: (body: Request, post: Post) => Reply | Promise<Reply>,
  ): void {
    const handlers = this.#handlers.get(subject) ?? new Map<string, Handler>();
    if (handlers.size === 0) this.#own(subject, (request) => void this.#answer(request, handlers.get(request.type)));
    this.#handlers.set(subject, handlers.set(message.type, { request: message.request, handle }));
  }

  /** Overhears what is announced on a subject. */
  follow<Body>(subject: string, schema: z.ZodType<Body>, listener: (body: Body, post: Post) => void): void {
    const hear = (envelope: Envelope): Promise<void> =>
      this.codec
        .bodyOf(envelope, schema)
        .then((body) => listener(body, this.#after(envelope)))
        .catch((error: unknown) => this.#warn(subject, error));
    this.#subscriptions.push(this.#transport.subscribe(subject, (data) => this.#open(subject, data, hear)));
  }

  /** Waits for the queue's next job. Malformed ones are refused on the way. */
  async take<Request, Reply>(
    queue: string,
    message: Message<Request, Reply>,
    signal: AbortSignal,
  ): Promise<Job<Request, Reply>> {
    for (;;) {
      const delivery = await this.#transport.take(queue, signal);
      const request = this.#open(queue, delivery.data, (envelope) => envelope);
      if (!request) {
        delivery.finish();
        continue;
      }
      this.#held.add(delivery);
      const drop = (): void => void (this.#held.delete(delivery) && delivery.finish());
      const fail = (error: unknown): Promise<void> => this.#reply(request, FAULT, messageOf(error)).then(drop);
      const reply = (body: Reply): Promise<void> => this.#reply(request, `${request.type}.reply`, body).then(drop);
      try {
        const body = await this.codec.bodyOf(request, message.request);
        return { body, attempt: delivery.attempt, post: this.#after(request), reply, fail, drop };
      } catch (error) {
        this.#warn(queue, error);
        void fail(this.#refusal(request, error));
      }
    }
  }

  /** Stops listening, fails what is awaited, and hands unfinished jobs back. */
  close(): void {
    this.#closing.abort(new Fault(`${this.name} has stopped.`));
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
    for (const delivery of this.#held) delivery.release();
    this.#held.clear();
  }

  newId(): string {
    return `${this.#idPrefix}-${++this.#sent}`;
  }

  async exchange<Reply>(
    route: Route,
    subject: string,
    header: Header,
    body: unknown,
    schema: z.ZodType<Reply>,
    signal?: AbortSignal,
  ): Promise<Reply> {
    const closing = this.#closing.signal;
    const signals = signal ? [closing, signal] : [closing];
    const data = await this.#seal(subject, header, body);
    for (const each of signals) each.throwIfAborted();
    let abandon = (): void => undefined;
    const reply = await new Promise<Envelope>((resolve, reject) => {
      abandon = () => reject(signals.find(({ aborted }) => aborted)?.reason);
      for (const each of signals) each.addEventListener("abort", abandon);
      this.#awaited.set(header.id, resolve);
      const sending =
        route === "queue"
          ? this.#transport.enqueue(subject, header.id, data, closing)
          : this.#transport.deliver(subject, data, closing);
      sending.catch(reject);
    }).finally(() => {
      this.#awaited.delete(header.id);
      for (const each of signals) each.removeEventListener("abort", abandon);
    });
    if (reply.type === FAULT) throw new Fault(await this.codec.bodyOf(reply, z.string()));
    return this.codec.bodyOf(reply, schema);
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
    return this.codec.encode({ version: VERSION, ...header, from: this.name, time: new Date().toISOString(), body });
  }

  #after({ id, scope }: Envelope): Post {
    return new Post(this, { id }, scope);
  }

  #own(subject: string, receive: (envelope: Envelope) => void): void {
    this.#subscriptions.push(this.#transport.own(subject, (data) => this.#open(subject, data, receive)));
  }

  #open<Result>(subject: string, data: Uint8Array, receive: (envelope: Envelope) => Result): Result | undefined {
    const envelope = tryDecode(data);
    if (!envelope) this.#warn(subject, `it is no envelope of version ${VERSION}`);
    return envelope && receive(envelope);
  }

  async #answer(request: Envelope, handler: Handler | undefined): Promise<void> {
    if (this.#served.has(request.id)) return;
    this.#served.set(request.id, true);
    try {
      if (!handler) throw this.#refusal(request, "no such type is served here");
      const body = await this.codec.bodyOf(request, handler.request).catch((error: unknown) => {
        throw this.#refusal(request, error);
      });
      await this.#reply(request, `${request.type}.reply`, await handler.handle(body, this.#after(request)));
    } catch (error) {
      if (!(error instanceof Fault)) this.#log.error({ err: error, id: request.id }, "request failed");
      await this.#reply(request, FAULT, messageOf(error));
    }
  }

  /** A requester that is gone needs no reply, so failing to reach it is no error here. */
  async #reply(request: Envelope, type: string, body: unknown): Promise<void> {
    const subject = this.subjects.reply(request.from);
    const header = { id: this.newId(), type, causedBy: request.id, scope: request.scope };
    try {
      await this.#transport.deliver(subject, await this.#seal(subject, header, body), this.#closing.signal);
    } catch (error) {
      this.#warn(subject, error);
    }
  }

  #refusal(request: Envelope, error: unknown): Fault {
    return new Fault(`${this.name} refused a ${request.type} message from ${request.from}: ${reasonOf(error)}`);
  }

  #warn(subject: string, error: unknown): void {
    if (!this.#closing.signal.aborted) this.#log.warn({ subject, reason: reasonOf(error) }, "message dropped");
  }
}

function reasonOf(error: unknown): string {
  return error instanceof z.ZodError ? z.prettifyError(error).replaceAll("\n", " ") : messageOf(error);
}
