import { AckPolicy, type Consumer, type JetStreamClient, type JetStreamManager, type JsMsg, nanos } from "nats";
import { contentHash } from "./envelope.ts";
import type { NatsLink } from "./nats-link.ts";
import { queueStreamOf } from "./nats-streams.ts";
import { runOf, subjectsOf } from "./subjects.ts";
import type { Delivery } from "./transport.ts";

/** A job whose taker has been silent this long goes to another. */
const SILENCE_MS = 5000;
/** A pull that a dead leader swallowed is replaced after this long. */
const PULL_MS = 4000;
/** Only a taker that is connected and hangs is waited for. The server knows at once that a dead one is gone. */
const HOLDER_ANSWER_MS = 2000;

/** The taking side of the JetStream work queues. */
export class NatsQueues {
  readonly #link: NatsLink;
  readonly #client: JetStreamClient;
  readonly #manager: JetStreamManager;
  readonly #consumers = new Map<string, Promise<Consumer>>();
  readonly #held = new Set<JsMsg>();
  readonly #keepAlive: NodeJS.Timeout;

  constructor(link: NatsLink, client: JetStreamClient, manager: JetStreamManager) {
    this.#link = link;
    this.#client = client;
    this.#manager = manager;
    this.#keepAlive = setInterval(() => {
      if (!link.connection.isClosed()) for (const message of this.#held) message.working();
    }, SILENCE_MS / 4).unref();
  }

  async take(subject: string, signal: AbortSignal): Promise<Delivery> {
    for (;;) {
      const message = await this.#link.persist(`read ${subject}`, signal, () => this.#pull(subject, signal));
      if (!message) continue;
      const id = message.headers?.get("Nats-Msg-Id") || `${subject}/${message.seq}`;
      const claim = subjectsOf(runOf(subject)).held(contentHash(id));
      // An outage makes live takers look silent. Their jobs, paid model calls among them, must not run twice.
      if (message.redelivered && (await this.#isHeld(claim))) continue;
      const delivery = this.#hold(claim, message);
      if (!signal.aborted) return delivery;
      delivery.release();
    }
  }

  close(): void {
    clearInterval(this.#keepAlive);
  }

  async #pull(subject: string, signal: AbortSignal): Promise<JsMsg | undefined> {
    try {
      const consumer = await this.#consumer(subject);
      const messages = await consumer.fetch({ max_messages: 1, expires: PULL_MS });
      const stop = (): void => messages.stop();
      if (signal.aborted) stop();
      signal.addEventListener("abort", stop);
      try {
        for await (const message of messages) return message;
        return undefined;
      } finally {
        signal.removeEventListener("abort", stop);
      }
    } catch (error) {
      // The consumer may have gone with its stream.
      this.#consumers.delete(subject);
      throw error;
    }
  }

  #consumer(subject: string): Promise<Consumer> {
    const consumer = this.#consumers.get(subject) ?? this.#addConsumer(subject);
    this.#consumers.set(subject, consumer);
    return consumer;
  }

  async #addConsumer(subject: string): Promise<Consumer> {
    const stream = queueStreamOf(runOf(subject));
    const name = subject.split(".").slice(2).join("_");
    await this.#manager.consumers.add(stream, {
      durable_name: name,
      filter_subject: subject,
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(SILENCE_MS),
      max_ack_pending: -1,
      max_waiting: 16_384,
    });
    return this.#client.consumers.get(stream, name);
  }

  async #isHeld(claim: string): Promise<boolean> {
    await this.#link.settled();
    return this.#link.connection.request(claim, undefined, { timeout: HOLDER_ANSWER_MS }).then(
      () => true,
      () => false,
    );
  }

  #hold(claim: string, message: JsMsg): Delivery {
    const { connection } = this.#link;
    const holding = connection.subscribe(claim, { callback: (error, question) => !error && question.respond() });
    this.#held.add(message);
    const settle = (answer: () => void) => (): void => {
      if (!this.#held.delete(message) || connection.isClosed()) return;
      holding.unsubscribe();
      answer();
    };
    return {
      data: message.data,
      attempt: message.info.deliveryCount,
      finish: settle(() => message.ack()),
      release: settle(() => message.nak()),
    };
  }
}
