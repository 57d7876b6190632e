import type { Envelope } from "./envelope.ts";

const TICK_MS = 500;
const FIRST_REPEAT_MS = 1000;
const LONGEST_REPEAT_MS = 4000;

interface Wait {
  resolve(reply: Envelope): void;
  reject(error: unknown): void;
  repeat?(): void;
  pause: number;
  due: number;
}

/** Requests that have no reply yet. One timer serves them all, since most are answered within a millisecond. */
export class Awaited {
  readonly #waits = new Map<string, Wait>();
  #timer: NodeJS.Timeout | undefined;

  /** Waits for the reply to a request, and calls `repeat` now and then while there is none. */
  add(id: string, repeat?: () => void): Promise<Envelope> {
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
    return new Promise((resolve, reject) => {
      this.#waits.set(id, { resolve, reject, repeat, pause: FIRST_REPEAT_MS, due: Date.now() + FIRST_REPEAT_MS });
    });
  }

  /** A reply that comes twice, or too late, finds nobody waiting. */
  resolve(reply: Envelope): void {
    this.#remove(reply.causedBy ?? "")?.resolve(reply);
  }

  reject(id: string, error: unknown): void {
    this.#remove(id)?.reject(error);
  }

  close(error: unknown): void {
    clearInterval(this.#timer);
    for (const id of this.#waits.keys()) this.reject(id, error);
  }

  #remove(id: string): Wait | undefined {
    const wait = this.#waits.get(id);
    this.#waits.delete(id);
    return wait;
  }

  #tick(): void {
    const now = Date.now();
    for (const wait of this.#waits.values()) {
      if (now < wait.due) continue;
      wait.pause = Math.min(2 * wait.pause, LONGEST_REPEAT_MS);
      wait.due = now + wait.pause;
      wait.repeat?.();
    }
    if (this.#waits.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
