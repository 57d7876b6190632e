import type { z } from "zod";
import type { Envelope, Message, Scope } from "./envelope.ts";
import type { Subjects } from "./subjects.ts";

export type Header = Pick<Envelope, "id" | "type" | "causedBy" | "scope">;

export interface Sending {
  route: "direct" | "queue";
  subject: string;
  header: Header;
  body: unknown;
  signal?: AbortSignal;
}

/** What a post needs of its mailbox. */
export interface Carrier {
  readonly subjects: Subjects;
  newId(): string;
  exchange<Reply>(sending: Sending, reply: z.ZodType<Reply>): Promise<Reply>;
  broadcast(subject: string, header: Header, body: unknown): void;
}

/** Sends an actor's messages that share one cause. */
export class Post {
  readonly subjects: Subjects;
  readonly #carrier: Carrier;
  readonly #scope: Scope;
  /** With no cause, the first message sent starts a chain and causes the rest. */
  readonly #cause: { id: string | null };

  constructor(carrier: Carrier, cause: { id: string | null }, scope: Scope) {
    this.subjects = carrier.subjects;
    this.#carrier = carrier;
    this.#cause = cause;
    this.#scope = scope;
  }

  /** The same chain, about a narrower part of the search. */
  about(scope: Scope): Post {
    return new Post(this.#carrier, this.#cause, { ...this.#scope, ...scope });
  }

  /** Asks the actor that owns `subject`. */
  ask<Request, Reply>(subject: string, message: Message<Request, Reply>, body: Request): Promise<Reply> {
    return this.#carrier.exchange(
      { route: "direct", subject, header: this.#header(message.type), body },
      message.reply,
    );
  }

  /** Asks whichever worker takes the job from the queue. Aborting only stops the wait. */
  submit<Request, Reply>(
    queue: string,
    message: Message<Request, Reply>,
    body: Request,
    signal?: AbortSignal,
  ): Promise<Reply> {
    const header = this.#header(message.type);
    return this.#carrier.exchange({ route: "queue", subject: queue, header, body, signal }, message.reply);
  }

  /** States a fact for whoever listens. */
  announce(subject: string, type: string, body: unknown): void {
    this.#carrier.broadcast(subject, this.#header(type), body);
  }

  #header(type: string): Header {
    const header = { id: this.#carrier.newId(), type, causedBy: this.#cause.id, scope: this.#scope };
    this.#cause.id ??= header.id;
    return header;
  }
}
