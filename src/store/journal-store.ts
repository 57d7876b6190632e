import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Level } from "level";
import { z } from "zod";
import { codeOf, messageOf, UsageError } from "../errors.ts";
import { SearchEvent } from "../method/events.ts";

/** An event with its place in the journal, counted from 1. */
export const Entry = z.object({ seq: z.int(), time: z.string(), event: SearchEvent });
export type Entry = z.infer<typeof Entry>;

export const Result = z.object({ value: z.unknown().optional() });
export type Result = z.infer<typeof Result>;

export class JournalInUse extends UsageError {}

/** A reader holds the lock for less than this. */
const LOCK_WAIT_MS = 2000;

/** A failed second open inside one process would drop level's lock for everyone, so it is never tried. */
const openHere = new Set<string>();

const eventKey = (seq: number): string => `event/${String(seq).padStart(10, "0")}`;
const resultKey = (id: string): string => `result/${id}`;

/** The journal as level holds it: entries by number, and results by id. One process has it at a time. */
export class JournalStore {
  readonly #level: Level<string, unknown>;

  private constructor(level: Level<string, unknown>) {
    this.#level = level;
  }

  static async open(folder: string, { create, wait }: { create: boolean; wait: boolean }): Promise<JournalStore> {
    for (const deadline = Date.now() + (wait ? LOCK_WAIT_MS : 0); ; await sleep(25)) {
      const level = await tryOpen(path.resolve(folder), create);
      if (level) return new JournalStore(level);
      if (Date.now() >= deadline)
        throw new JournalInUse(
          `${path.dirname(folder)} is in use by another heurevo process; wait for it, or stop it.`,
        );
    }
  }

  async readEntries(): Promise<Entry[]> {
    try {
      return z.array(Entry).parse(await this.#level.values({ gt: "event/", lt: "event0" }).all());
    } catch (error) {
      const reason =
        error instanceof z.ZodError ? "it holds an event that this version does not know" : messageOf(error);
      throw new UsageError(
        `The journal in ${this.#level.location} cannot be read (${reason}); restore it from a copy.`,
      );
    }
  }

  /** Null where nothing stands under the id. */
  async recall(ids: string[]): Promise<(Result | null)[]> {
    // A trip through the thread pool takes twenty times as long as the read.
    const results = ids.map((id) => this.#level.getSync(resultKey(id)));
    return results.map((result) => (result === undefined ? null : Result.parse(result)));
  }

  /** Every result whose id starts with `prefix`. */
  async recallUnder(prefix: string): Promise<Result[]> {
    return z
      .array(Result)
      .parse(await this.#level.values({ gte: resultKey(prefix), lt: resultKey(`${prefix}\uffff`) }).all());
  }

  /** All or nothing, and on the disk when it resolves. */
  write(results: Record<string, unknown>, entries: Entry[]): Promise<void> {
    const puts = [
      ...Object.entries(results).map(([id, value]) => ({ type: "put" as const, key: resultKey(id), value: { value } })),
      ...entries.map((entry) => ({ type: "put" as const, key: eventKey(entry.seq), value: entry })),
    ];
    return this.#level.batch<string, unknown>(puts, { sync: true });
  }

  async close(): Promise<void> {
    await this.#level.close();
    openHere.delete(this.#level.location);
  }
}

/** Undefined if the store is locked. */
async function tryOpen(location: string, create: boolean): Promise<Level<string, unknown> | undefined> {
  if (openHere.has(location)) return undefined;
  openHere.add(location);
  const level = new Level<string, unknown>(location, { valueEncoding: "json", createIfMissing: create });
  try {
    await level.open();
    return level;
  } catch (error) {
    openHere.delete(location);
    const cause = error instanceof Error && error.cause ? error.cause : error;
    if (codeOf(cause) === "LEVEL_LOCKED") return undefined;
    throw new UsageError(
      `The journal in ${location} cannot be opened (${messageOf(cause)}); check that the folder is whole, writable and has room.`,
    );
  }
}
