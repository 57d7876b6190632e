import { setTimeout as sleep } from "node:timers/promises";
import { Events, type NatsConnection, NatsError } from "nats";
import { Fault, messageOf } from "../errors.ts";
import { persist } from "./patience.ts";

/** Within this time, a client that has lost its server finds another node, or notices that the server is back. */
const RECONNECT_MS = 2000;
/** JetStream's ways of saying that its disk is full. */
const OUT_OF_STORAGE = /insufficient storage|resource limits exceeded|no space left/i;

/** A connection to NATS, and what is known of its outages. */
export class NatsLink {
  readonly connection: NatsConnection;
  /** Aborts when the client stops reconnecting, as it does if a server refuses its credentials. */
  readonly lost: AbortSignal;
  #downSince: number | undefined;
  #backSince = 0;

  constructor(connection: NatsConnection, onNotice: (text: string) => void) {
    const losing = new AbortController();
    this.connection = connection;
    this.lost = losing.signal;
    void connection.closed().then((error) => error && losing.abort(closedFault(error)));
    void this.#watch(onNotice);
  }

  /** Whether no server has been found, though there was time to. */
  get isStranded(): boolean {
    return this.#downSince !== undefined && Date.now() - this.#downSince > RECONNECT_MS;
  }

  /** Resolves once others, who were cut off by the same outage, have had time to come back too. */
  async settled(): Promise<void> {
    const rest = this.#backSince + RECONNECT_MS - Date.now();
    if (rest > 0) await sleep(rest, undefined, { ref: false });
  }

  /** Waits out an outage, but neither a full disk nor a connection that is closed for good. */
  persist<Result>(what: string, signal: AbortSignal, operation: () => Promise<Result>): Promise<Result> {
    return persist(what, signal, () =>
      operation().catch((error: unknown) => {
        this.lost.throwIfAborted();
        if (this.connection.isClosed()) throw closedFault(error);
        if (error instanceof NatsError && OUT_OF_STORAGE.test(error.message))
          throw new Fault(`NATS has no room to ${what} (${error.message}); free its disk, then resume.`);
        throw error;
      }),
    );
  }

  async #watch(onNotice: (text: string) => void): Promise<void> {
    for await (const { type } of this.connection.status()) {
      if (type === Events.Disconnect && this.#downSince === undefined) {
        this.#downSince = Date.now();
        onNotice("The connection to NATS is lost; trying to get it back.");
      } else if (type === Events.Reconnect) {
        this.#downSince = undefined;
        this.#backSince = Date.now();
        onNotice("The connection to NATS is back.");
      }
    }
  }
}

function closedFault(error: unknown): Fault {
  return new Fault(`NATS closed the connection (${messageOf(error)}); check the server and the credentials.`);
}
