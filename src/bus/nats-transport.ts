import { setTimeout as sleep } from "node:timers/promises";
import type { JetStreamClient, JetStreamManager, NatsConnection, ObjectStore } from "nats";
import type { NatsLink } from "./nats-link.ts";
import { NatsQueues } from "./nats-queues.ts";
import { NatsStreams, objectStreamOf, queueStreamOf } from "./nats-streams.ts";
import type { Delivery, Listener, Transport, Unsubscribe } from "./transport.ts";

const REQUEST_MS = 2000;
const OBJECT_MS = 30_000;
/** Room for the subject and headers, which count against the server's limit. */
const HEADER_BYTES = 1024;

export class NatsTransport implements Transport {
  readonly kind = "nats";
  readonly maxPayload: number;
  readonly lost: AbortSignal;
  readonly #link: NatsLink;
  readonly #connection: NatsConnection;
  readonly #client: JetStreamClient;
  readonly #manager: JetStreamManager;
  readonly #streams: NatsStreams;
  readonly #queues: NatsQueues;

  constructor(link: NatsLink, manager: JetStreamManager) {
    const { connection } = link;
    this.maxPayload = (connection.info?.max_payload ?? 2 ** 20) - HEADER_BYTES;
    this.lost = link.lost;
    this.#link = link;
    this.#connection = connection;
    this.#client = connection.jetstream({ timeout: REQUEST_MS });
    this.#manager = manager;
    this.#streams = new NatsStreams(link, manager);
    this.#queues = new NatsQueues(link, this.#client, manager);
  }

  publish(subject: string, data: Uint8Array): void {
    if (!this.#connection.isClosed()) this.#connection.publish(subject, data);
  }

  subscribe(subject: string, listener: Listener): Unsubscribe {
    return this.#listen(subject, listener, false);
  }

  async deliver(subject: string, data: Uint8Array, signal: AbortSignal): Promise<void> {
    await this.#link.persist(`deliver to ${subject}`, signal, () =>
      this.#connection.request(subject, data, { timeout: REQUEST_MS }),
    );
  }

  own(subject: string, listener: Listener): Unsubscribe {
    return this.#listen(subject, listener, true);
  }

  openRun(run: string, signal: AbortSignal): Promise<void> {
    return this.#streams.create(run, signal);
  }

  checkRun(run: string, signal: AbortSignal): Promise<void> {
    return this.#streams.check(run, signal);
  }

  closeRun(run: string, signal: AbortSignal): Promise<void> {
    return this.#streams.remove(run, signal);
  }

  async enqueue(subject: string, id: string, data: Uint8Array, signal: AbortSignal): Promise<void> {
    await this.#link.persist(`queue a job on ${subject}`, signal, () =>
      this.#client.publish(subject, data, { msgID: id }),
    );
  }

  take(subject: string, signal: AbortSignal): Promise<Delivery> {
    return this.#queues.take(subject, signal);
  }

  async putObject(run: string, name: string, data: Uint8Array, signal: AbortSignal): Promise<void> {
    await this.#link.persist("store an object", signal, async () => {
      const objects = await this.#objects(run);
      // Names are content hashes. Writing one again would purge it under a reader.
      if (!(await objects.info(name))) await objects.putBlob({ name }, data);
    });
  }

  getObject(run: string, name: string, signal: AbortSignal): Promise<Uint8Array> {
    return this.#link.persist("fetch an object", signal, async () => {
      const objects = await this.#objects(run);
      // A download that loses its server never ends by itself.
      const data = await Promise.race([objects.getBlob(name), sleep(OBJECT_MS, null, { ref: false })]);
      if (!data) throw new Error(`${name} did not arrive`);
      return data;
    });
  }

  async close(): Promise<void> {
    this.#queues.close();
    if (this.#connection.isClosed()) return;
    // Acknowledgements may still be buffered, but a server that is gone is not waited for.
    await Promise.race([this.#connection.flush().catch(() => undefined), sleep(500, undefined, { ref: false })]);
    await this.#connection.close();
  }

  #listen(subject: string, listener: Listener, confirm: boolean): Unsubscribe {
    const subscription = this.#connection.subscribe(subject, {
      callback(error, message) {
        if (error) return;
        if (confirm) message.respond();
        listener(message.data, message.subject);
      },
    });
    return () => subscription.unsubscribe();
  }

  /** The client would create a missing store, which a closed run must not get back. */
  async #objects(run: string): Promise<ObjectStore> {
    await this.#manager.streams.info(objectStreamOf(run));
    return this.#client.views.os(queueStreamOf(run));
  }
}
