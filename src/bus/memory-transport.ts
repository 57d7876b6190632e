import { Fault } from "../errors.ts";
import { persist } from "./patience.ts";
import { runOf } from "./subjects.ts";
import type { Delivery, Listener, Transport, Unsubscribe } from "./transport.ts";

interface Job {
  data: Uint8Array;
  attempts: number;
}

interface Queue {
  jobs: Job[];
  takers: Set<(job: Job) => void>;
}

interface RunStore {
  queues: Map<string, Queue>;
  jobIds: Set<string>;
  objects: Map<string, Uint8Array>;
}

interface Subscription {
  pattern: RegExp;
  listener: Listener;
  owns: boolean;
}

/** The bus inside one process, with the same bytes and limits as NATS. */
export class MemoryTransport implements Transport {
  readonly kind = "memory";
  readonly maxPayload = 2 ** 20;
  readonly lost: AbortSignal = new AbortController().signal;
  readonly #subscriptions = new Set<Subscription>();
  readonly #runs = new Map<string, RunStore>();

  publish(subject: string, data: Uint8Array): void {
    for (const subscription of this.#matching(subject)) {
      setImmediate(() => this.#subscriptions.has(subscription) && subscription.listener(data, subject));
    }
  }

  subscribe(subject: string, listener: Listener): Unsubscribe {
    return this.#add({ pattern: patternOf(subject), listener, owns: false });
  }

  deliver(subject: string, data: Uint8Array, signal: AbortSignal): Promise<void> {
    return persist(`deliver to ${subject}`, signal, async () => {
      if (!this.#matching(subject).some(({ owns }) => owns)) throw new Error("nobody listens");
      this.publish(subject, data);
    });
  }

  own(subject: string, listener: Listener): Unsubscribe {
    return this.#add({ pattern: patternOf(subject), listener, owns: true });
  }

  async openRun(run: string): Promise<void> {
    this.#runs.set(run, { queues: new Map(), jobIds: new Set(), objects: new Map() });
  }

  async checkRun(run: string): Promise<void> {
    this.#store(run);
  }

  async closeRun(run: string): Promise<void> {
    this.#runs.delete(run);
  }

  async enqueue(subject: string, id: string, data: Uint8Array): Promise<void> {
    const { jobIds } = this.#store(runOf(subject));
    if (jobIds.has(id)) return;
    jobIds.add(id);
    this.publish(subject, data);
    offer(this.#queue(subject), { data, attempts: 0 });
  }

  async take(subject: string, signal: AbortSignal): Promise<Delivery> {
    signal.throwIfAborted();
    const queue = this.#queue(subject);
    const job = queue.jobs.shift() ?? (await nextJob(queue, signal));
    return { data: job.data, attempt: ++job.attempts, finish: () => undefined, release: () => offer(queue, job) };
  }

  async putObject(run: string, name: string, data: Uint8Array): Promise<void> {
    this.#store(run).objects.set(name, data);
  }

  async getObject(run: string, name: string): Promise<Uint8Array> {
    const data = this.#store(run).objects.get(name);
    if (!data) throw new Fault(`The bus has no object ${name}.`);
    return data;
  }

  async close(): Promise<void> {
    this.#subscriptions.clear();
  }

  #add(subscription: Subscription): Unsubscribe {
    this.#subscriptions.add(subscription);
    return () => this.#subscriptions.delete(subscription);
  }

  #matching(subject: string): Subscription[] {
    return [...this.#subscriptions].filter(({ pattern }) => pattern.test(subject));
  }

  #store(run: string): RunStore {
    const store = this.#runs.get(run);
    if (!store) throw new Fault(`The bus has no run ${run}.`);
    return store;
  }

  #queue(subject: string): Queue {
    const { queues } = this.#store(runOf(subject));
    const queue = queues.get(subject) ?? { jobs: [], takers: new Set() };
    queues.set(subject, queue);
    return queue;
  }
}

function patternOf(subject: string): RegExp {
  return new RegExp(`^${subject.replaceAll(".", "\\.").replaceAll("*", "[^.]+").replace(/>$/, ".+")}$`);
}

function offer(queue: Queue, job: Job): void {
  const [taker] = queue.takers;
  if (taker) taker(job);
  else queue.jobs.push(job);
}

function nextJob({ takers }: Queue, signal: AbortSignal): Promise<Job> {
  return new Promise((resolve, reject) => {
    const taker = (job: Job): void => {
      takers.delete(taker);
      signal.removeEventListener("abort", leave);
      resolve(job);
    };
    const leave = (): void => {
      takers.delete(taker);
      reject(signal.reason);
    };
    takers.add(taker);
    signal.addEventListener("abort", leave, { once: true });
  });
}
