import { Mutex } from "async-mutex";
import {
  DiscardPolicy,
  type JetStreamManager,
  NatsError,
  nanos,
  RetentionPolicy,
  StorageType,
  type StreamConfig,
} from "nats";
import { Fault } from "../errors.ts";
import type { NatsLink } from "./nats-link.ts";
import { PATIENCE_MS } from "./patience.ts";
import { subjectsOf } from "./subjects.ts";

/** Three copies survive the loss of a node. Two would need both, so a smaller cluster keeps one. */
const REPLICAS = 3;
const STREAM_NOT_FOUND = 10059;
const NO_SUITABLE_PEERS = 10005;

export function queueStreamOf(run: string): string {
  return `heurevo-${run}`;
}

export function objectStreamOf(run: string): string {
  return `OBJ_${queueStreamOf(run)}`;
}

/** The two streams that a run has on a server: its work queues, and its object store. */
export class NatsStreams {
  readonly #link: NatsLink;
  readonly #streams: JetStreamManager["streams"];
  /** A stream that is still being made when the run is interrupted must not appear after its removal. */
  readonly #changing = new Mutex();

  constructor(link: NatsLink, { streams }: JetStreamManager) {
    this.#link = link;
    this.#streams = streams;
  }

  create(run: string, signal: AbortSignal): Promise<void> {
    const queues = {
      name: queueStreamOf(run),
      subjects: subjectsOf(run).queues,
      retention: RetentionPolicy.Workqueue,
      duplicate_window: nanos(2 * PATIENCE_MS),
    };
    // The client's own way to make a replicated object store sends a field that newer servers refuse.
    const objects = {
      name: objectStreamOf(run),
      subjects: [`$O.${queueStreamOf(run)}.C.>`, `$O.${queueStreamOf(run)}.M.>`],
      discard: DiscardPolicy.New,
      allow_rollup_hdrs: true,
    };
    return this.#changing.runExclusive(async () => {
      for (const config of [queues, objects]) {
        await this.#link.persist("remove old queues", signal, () => this.#delete(config.name));
        await this.#link.persist("create the run's queues", signal, () => this.#add(config));
      }
    });
  }

  async check(run: string, signal: AbortSignal): Promise<void> {
    await this.#link.persist("find the run's queues", signal, () =>
      this.#streams.info(queueStreamOf(run)).catch((error: unknown) => {
        // A cluster may say the same while it elects a leader. A single server knows.
        if (!hasCode(error, STREAM_NOT_FOUND) || this.#isCluster) throw error;
        throw new Fault("NATS has lost the run's queues, as after a restart without its store; resume the run.");
      }),
    );
  }

  remove(run: string, signal: AbortSignal): Promise<void> {
    return this.#changing.runExclusive(async () => {
      for (const name of [queueStreamOf(run), objectStreamOf(run)]) {
        await this.#link.persist("remove the run's queues", signal, async () => {
          if (this.#link.isStranded) throw new Fault("NATS is out of reach; resume the run to clear its queues.");
          await this.#delete(name);
        });
      }
    });
  }

  get #isCluster(): boolean {
    return Boolean(this.#link.connection.info?.cluster);
  }

  /** Only the server knows its nodes. The addresses that it advertises may be more, fewer or none. */
  async #add(config: Partial<StreamConfig>): Promise<void> {
    const add = (replicas: number): Promise<unknown> =>
      this.#streams.add({ ...config, storage: StorageType.File, num_replicas: replicas });
    await add(this.#isCluster ? REPLICAS : 1).catch((error: unknown) => {
      if (!hasCode(error, NO_SUITABLE_PEERS)) throw error;
      return add(1);
    });
  }

  async #delete(name: string): Promise<void> {
    await this.#streams.delete(name).catch((error: unknown) => {
      if (!hasCode(error, STREAM_NOT_FOUND)) throw error;
    });
  }
}

function hasCode(error: unknown, code: number): boolean {
  return error instanceof NatsError && error.api_error?.err_code === code;
}
