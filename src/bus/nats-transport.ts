import { setTimeout as sleep } from "node:timers/promises";
import {
  DiscardPolicy,
  type JetStreamClient,
  type JetStreamManager,
  type NatsConnection,
  NatsError,
  nanos,
  type ObjectStore,
  RetentionPolicy,
  StorageType,
} from "nats";
import { Fault } from "../errors.ts";
import { NatsQueues, streamOf } from "./nats-queues.ts";
import { PATIENCE_MS, persist } from "./patience.ts";
import { subjectsOf } from "./subjects.ts";
import type { Delivery, Listener, Transport, Unsubscribe } from "./transport.ts";

const REQUEST_MS = 2000;
const OBJECT_MS = 30_000;
/** Room for the subject and headers, which count against the server's limit. */
const HEADER_BYTES = 1024;
const MAX_REPLICAS = 3;
const STREAM_NOT_FOUND = 10059;
/** JetStream's ways of saying that its disk is full. */
const OUT_OF_STORAGE = /insufficient storage|resource limits exceeded|no space left/i;

export class NatsTransport implements Transport {
  readonly kind = "nats";
  readonly maxPayload: number;
  readonly #connection: NatsConnection;
  readonly #client: JetStreamClient;
  readonly #manager: JetStreamManager;
  readonly #queues: NatsQueues;

  constructor(connection: NatsConnection, manager: JetStreamManager) {
    this.maxPayload = (connection.info?.max_payload ?? 2 ** 20) - HEADER_BYTES;
    this.#connection = connection;
    this.#client = connection.jetstream({ timeout: REQUEST_MS });
    this.#manager = manager;
    this.#queues = new NatsQueues(connection, this.#client, manager);
  }

  publish(subject: string, data: Uint8Array): void {
    if (!this.#connection.isClosed()) this.#connection.publish(subject, data);
  }

  subscribe(subject: string, listener: Listener): Unsubscribe {
    return this.#listen(subject, listener, false);
  }

  deliver(subject: string, data: Uint8Array, signal: AbortSignal): Promise<void> {
    return this.#persist(`deliver to ${subject}`, signal, () =>
      this.#connection.request(subject, data, { timeout: REQUEST_MS }),
    );
  }

  own(subject: string, listener: Listener): Unsubscribe {
    return this.#listen(subject, listener, true);
  }

  async openRun(run: string, signal: AbortSignal): Promise<void> {
    await this.closeRun(run, signal);
    await this.#persist("create the run's queues", signal, async () => {
      const replicas = Math.min(MAX_REPLICAS, this.#connection.info?.connect_urls?.length || 1);
      await this.#manager.streams.add({
        name: streamOf(run),
        subjects: subjectsOf(run).queues,
        retention: RetentionPolicy.Workqueue,
        storage: StorageType.File,
        num_replicas: replicas,
        duplicate_window: nanos(2 * PATIENCE_MS),
      });
      // The client's own way to make a replicated object store sends a field that newer servers refuse.
      await this.#manager.streams.add({
        name: objectStreamOf(run),
        subjects: [`$O.${streamOf(run)}.C.>`, `$O.${streamOf(run)}.M.>`],
        storage: StorageType.File,
        num_replicas: replicas,
        discard: DiscardPolicy.New,
        allow_rollup_hdrs: true,
      });
    });
  }

  checkRun(run: string, signal: AbortSignal): Promise<void> {
    return this.#persist("find the run's queues", signal, () => this.#manager.streams.info(streamOf(run)));
  }

  async closeRun(run: string, signal: AbortSignal): Promise<void> {
    for (const stream of [streamOf(run), objectStreamOf(run)]) {
      await this.#persist("remove the run's queues", signal, () =>
        this.#manager.streams.delete(stream).catch((error: unknown) => {
          if (!(error instanceof NatsError && error.api_error?.err_code === STREAM_NOT_FOUND)) throw error;
        }),
      );
    }
  }

  enqueue(subject: string, id: string, data: Uint8Array, signal: AbortSignal): Promise<void> {
    return this.#persist(`queue a job on ${subject}`, signal, () => this.#client.publish(subject, data, { msgID: id }));
  }

  take(subject: string, signal: AbortSignal): Promise<Delivery> {
    return this.#queues.take(subject, signal);
  }

  putObject(run: string, name: string, data: Uint8Array, signal: AbortSignal): Promise<void> {
    return this.#persist("store an object", signal, async () => {
      const objects = await this.#objects(run);
      // Names are content hashes. Writing one again would purge it under a reader.
      if (!(await objects.info(name))) await objects.putBlob({ name }, data);
    });
  }

  getObject(run: string, name: string, signal: AbortSignal): Promise<Uint8Array> {
    return persist("fetch an object", signal, async () => {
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
    return this.#client.views.os(streamOf(run));
  }

  async #persist(what: string, signal: AbortSignal, operation: () => Promise<unknown>): Promise<void> {
    await persist(what, signal, () =>
      operation().catch((error: unknown) => {
        if (this.#connection.isClosed())
          throw new Fault("The connection to NATS was closed; check the server and its credentials, then resume.");
        if (error instanceof NatsError && OUT_OF_STORAGE.test(error.message)) {
          throw new Fault(`NATS has no room to ${what} (${error.message}); free its disk, then resume.`);
        }
        throw error;
      }),
    );
  }
}

function objectStreamOf(run: string): string {
  return `OBJ_${streamOf(run)}`;
}
