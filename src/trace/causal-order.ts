import type { TracedMessage } from "../store/trace.ts";

/**
 * Passes messages on with every cause before its effects, and each one once. The tracer does not hear them so:
 * a large body arrives late, and a cluster keeps no order between senders.
 */
export class CausalOrder {
  readonly #isPlaced: (id: string) => boolean;
  readonly #place: (message: TracedMessage) => void;
  /** By the id of the cause that they wait for. */
  readonly #early = new Map<string, TracedMessage[]>();

  constructor(isPlaced: (id: string) => boolean, place: (message: TracedMessage) => void) {
    this.#isPlaced = isPlaced;
    this.#place = place;
  }

  add(message: TracedMessage): void {
    const { causedBy } = message;
    if (causedBy === null || this.#isPlaced(causedBy)) this.#pass(message);
    else this.#early.set(causedBy, [...(this.#early.get(causedBy) ?? []), message]);
  }

  /** A kill can keep a cause from ever being written. This gives up on those that were due before a time. */
  giveUp(before: number): void {
    const held = new Set([...this.#early.values()].flat().map(({ id }) => id));
    for (const [cause, [first]] of this.#early) {
      if (!held.has(cause) && Date.parse(first.time) < before) this.#release(cause);
    }
  }

  #pass(message: TracedMessage): void {
    if (this.#isPlaced(message.id)) return;
    this.#place(message);
    if (this.#early.size > 0) this.#release(message.id);
  }

  #release(cause: string): void {
    const effects = this.#early.get(cause) ?? [];
    this.#early.delete(cause);
    for (const effect of effects) this.#pass(effect);
  }
}
