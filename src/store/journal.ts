import path from "node:path";
import { Level } from "level";
import { z } from "zod";
import { codeOf, Fault, messageOf, UsageError } from "../errors.ts";
import { SearchEvent } from "../method/events.ts";

/** An event with its place in the journal, counted from 1. */
export const Entry = z.object({ seq: z.int(), time: z.string(), event: SearchEvent });
export type Entry = z.infer<typeof Entry>;

/** Written all at once or not at all. */
export const Commit = z.object({
  /** Names a piece of work by its place in the run. Only the first commit with an id counts. */
  id: z.string(),
  /** The work's result, which `recall` gives back. */
  value: z.unknown().optional(),
  /** Bulky values under ids of their own, which only readers ask for. */
  attachments: z.record(z.string(), z.unknown()).optional(),
  events: z.array(SearchEvent),
});
export type Commit = z.infer<typeof Commit>;

export const Result = z.object({ value: z.unknown().optional() });
export type Result = z.infer<typeof Result>;

/** `earlier` is the result that already stood under the commit's id, in which case nothing was added. */
export interface Receipt {
  earlier: Result | null;
  added: Entry[];
}

export class JournalInUse extends UsageError {}

/** A failed second open inside one process would drop level's lock for everyone, so it is never tried. */
const openHere = new Set<string>();

const eventKey = (seq: number): string => `event/${String(seq).padStart(10, "0")}`;
const resultKey = (id: string): string => `result/${id}`;

/** A run's events, and the results of its finished work. */
export class Journal {
  readonly #store: Level<string, unknown>;
  readonly #entries: Entry[];
  #writing: Promise<unknown> = Promise.resolve();
  #broken: Fault | undefined;

  private constructor(store: Level<string, unknown>, entries: Entry[]) {
    this.#store = store;
    this.#entries = entries;
  }

  static async open(folder: string, { create = false } = {}): Promise<Journal> {
    const location = path.resolve(folder);
    const inUse = new JournalInUse(
      `${path.dirname(folder)} is in use by another heurevo process; wait for it, or stop it.`,
    );
    if (openHere.has(location)) throw inUse;
    openHere.add(location);
    const store = new Level<string, unknown>(location, { valueEncoding: "json", createIfMissing: create });
    try {
      await store.open();
      const stored = await store.values({ gt: "event/", lt: "event0" }).all();
      return new Journal(store, z.array(Entry).parse(stored));
    } catch (error) {
      await store.close();
      openHere.delete(location);
      const cause = error instanceof Error && error.cause ? error.cause : error;
      if (codeOf(cause) === "LEVEL_LOCKED") throw inUse;
      const reason =
        cause instanceof z.ZodError ? "it holds an event that this version does not know" : messageOf(cause);
      throw new UsageError(
        `The journal in ${folder} cannot be opened (${reason}); check the folder and its permissions.`,
      );
    }
  }

  get entries(): readonly Entry[] {
    return this.#entries;
  }

  get events(): SearchEvent[] {
    return this.#entries.map(({ event }) => event);
  }

  /** Resolves once the commit is on disk. */
  commit(commit: Commit): Promise<Receipt> {
    const written = this.#writing.then(() => this.#write(commit));
    this.#writing = written.catch(() => undefined);
    return written;
  }

  /** Null where nothing was committed under the id. */
  async recall(ids: string[]): Promise<(Result | null)[]> {
    const results = await this.#store.getMany(ids.map(resultKey));
    return results.map((result) => (result === undefined ? null : Result.parse(result)));
  }

  async close(): Promise<void> {
    await this.#writing;
    await this.#store.close();
    openHere.delete(this.#store.location);
  }

  async #write({ id, value, attachments, events }: Commit): Promise<Receipt> {
    if (this.#broken) throw this.#broken;
    const earlier = this.#store.getSync(resultKey(id));
    if (earlier !== undefined) return { earlier: Result.parse(earlier), added: [] };

    const time = new Date().toISOString();
    const added = events.map((event, index) => ({ seq: this.#entries.length + 1 + index, time, event }));
    const puts = [
      ...Object.entries({ ...attachments, [id]: value }).map(([id, value]) => ({
        key: resultKey(id),
        value: { value },
      })),
      ...added.map((entry) => ({ key: eventKey(entry.seq), value: entry })),
    ];
    try {
      await this.#store.batch<string, unknown>(
        puts.map((put) => ({ type: "put", ...put })),
        { sync: true },
      );
    } catch (error) {
      // What follows a torn write would be lost on recovery, so nothing may follow.
      this.#broken = new Fault(
        `The journal cannot be written (${messageOf(error)}); make room on the disk, then resume.`,
      );
      throw this.#broken;
    }
    this.#entries.push(...added);
    return { earlier: null, added };
  }
}
