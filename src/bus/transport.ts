export type Listener = (data: Uint8Array, subject: string) => void;
export type Unsubscribe = () => void;

/** A job taken from a queue. It stays with its taker until `finish` or `release`, or until the taker dies. */
export interface Delivery {
  data: Uint8Array;
  /** 1 the first time that the job is handed out. */
  attempt: number;
  finish(): void;
  /** Hands the job back for another taker. */
  release(): void;
}

/**
 * Moves bytes. Operations that take a signal wait out an outage, until it is aborted or they give up with a
 * `Fault`. What they send arrives at least once.
 */
export interface Transport {
  readonly kind: "nats" | "memory";
  /** The size in bytes of the largest message. */
  readonly maxPayload: number;
  /** Aborts, with a `Fault`, when the server will have no more of this process. */
  readonly lost: AbortSignal;

  /** Sends to whoever is subscribed now, at most once. */
  publish(subject: string, data: Uint8Array): void;
  /** Overhears a subject, which may have wildcards. */
  subscribe(subject: string, listener: Listener): Unsubscribe;

  /** Resolves once the subject's owner has the message. */
  deliver(subject: string, data: Uint8Array, signal: AbortSignal): Promise<void>;
  /** Owns a subject, and so confirms what is delivered to it. */
  own(subject: string, listener: Listener): Unsubscribe;

  /** Gives the run empty queues and an empty object store. */
  openRun(run: string, signal: AbortSignal): Promise<void>;
  /** Rejects if the run's queues are lost, and with them its jobs. */
  checkRun(run: string, signal: AbortSignal): Promise<void>;
  /** Removes all that `openRun` made. */
  closeRun(run: string, signal: AbortSignal): Promise<void>;

  /** A second job with the same id is dropped. */
  enqueue(subject: string, id: string, data: Uint8Array, signal: AbortSignal): Promise<void>;
  take(subject: string, signal: AbortSignal): Promise<Delivery>;

  putObject(run: string, name: string, data: Uint8Array, signal: AbortSignal): Promise<void>;
  getObject(run: string, name: string, signal: AbortSignal): Promise<Uint8Array>;

  close(): Promise<void>;
}
