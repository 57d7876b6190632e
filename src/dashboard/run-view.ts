import { Mutex } from "async-mutex";
import type { RunReader } from "../api/reader.ts";
import type { Answers, Params, ProgramStory, Topic } from "./answers.ts";
import { Chronicle } from "./chronicle.ts";
import { componentStories } from "./components.ts";
import { flowWindow } from "./flow.ts";
import { overviewOf } from "./overview.ts";
import { pictureOf, programStory } from "./programs.ts";
import { Traffic } from "./traffic.ts";

/** The trace is read in pieces, so that neither other views nor a run in this process wait for a long one. */
const TRACE_PIECE_BYTES = 500_000;
/** How long a message is held back for a cause that has not been written yet. */
const PATIENCE_MS = 10_000;

/** Answers the page's questions about one run. The trace is read only once a question needs it. */
export class RunView {
  readonly #reader: RunReader;
  readonly #chronicle: Chronicle;
  readonly #traffic = new Traffic();
  readonly #readingTrace = new Mutex();
  #cursor = 0;
  #lastProgram: { key: string; story: ProgramStory | null } | undefined;
  #isClosed = false;

  readonly #answerers: { [Asked in Topic]: (params: Params) => Promise<Answers[Asked] | null> } = {
    overview: async () => overviewOf(await this.#history(), this.#reader.manifest, this.#reader.isLive),
    lineage: async () => (await this.#history()).plans,
    library: async () => componentStories(await this.#history(), this.#reader.manifest.settings),
    program: ({ id = "" }) => this.#program(id),
    picture: ({ program = "", instance }) => pictureOf(this.#reader, program, instance),
    flow: async (params) => flowWindow((await this.traffic()).arrows, params),
    message: async ({ id = "" }) => (await this.traffic()).open(id, (message) => this.#reader.body(message)),
    exchange: async ({ call = "" }) => (await this.#reader.exchange(call)) ?? null,
    crew: async () => {
      const { sitting } = await this.#history();
      const offers = await this.#reader.workers();
      return (await this.traffic()).crew(offers, this.#reader.isLive ? sitting?.time : undefined);
    },
  };

  constructor(reader: RunReader) {
    this.#reader = reader;
    this.#chronicle = new Chronicle(reader.manifest.settings);
  }

  knows(topic: string): topic is Topic {
    return Object.hasOwn(this.#answerers, topic);
  }

  /** Null if the run has no such thing. */
  answer<Asked extends Topic>(topic: Asked, params: Params = {}): Promise<Answers[Asked] | null> {
    // A question that outlasts the view may have linked the reader to the bus again.
    return this.#answerers[topic](params).finally(() => this.#isClosed && this.close());
  }

  traffic(): Promise<Traffic> {
    return this.#readingTrace.runExclusive(async () => {
      for (;;) {
        const { messages, cursor } = await this.#reader.messages(this.#cursor, TRACE_PIECE_BYTES);
        const wasLast = cursor - this.#cursor < TRACE_PIECE_BYTES / 2;
        this.#cursor = cursor;
        this.#traffic.add(messages, wasLast ? Date.now() - PATIENCE_MS : 0);
        if (wasLast) return this.#traffic;
      }
    });
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#reader.close();
  }

  /** A page that stays open asks again and again, which must not open the journal each time. */
  async #program(id: string): Promise<ProgramStory | null> {
    const chronicle = await this.#history();
    const key = `${id} ${chronicle.length}`;
    if (this.#lastProgram?.key !== key)
      this.#lastProgram = { key, story: await programStory(this.#reader, chronicle, id) };
    return this.#lastProgram.story;
  }

  async #history(): Promise<Chronicle> {
    this.#chronicle.catchUp(await this.#reader.entries());
    return this.#chronicle;
  }
}
