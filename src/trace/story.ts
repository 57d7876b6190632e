import type { TracedMessage } from "../store/trace.ts";
import { CausalOrder } from "./causal-order.ts";
import { type Chapter, type Step, shortSubject } from "./step.ts";

const ACTIONS: Record<string, string | undefined> = { refine: "code refinement", review: "plan review" };

/** A run's messages as causal trees, in chapters. It grows as messages are added, so it can follow a live run. */
export class Story {
  /** Causes before effects, and otherwise in the order heard. */
  readonly messages: TracedMessage[] = [];
  readonly steps: Step[] = [];
  readonly #chapters = new Map<string, Chapter>();
  /** By the ids of both request and reply. */
  readonly #steps = new Map<string, Step>();
  readonly #waiting = new Set<Step>();
  /** The actor behind each mailbox that is named `<actor>-<process>`. */
  readonly #actors = new Map<string, string>();
  readonly #order = new CausalOrder(
    (id) => this.#steps.has(id),
    (message) => this.#place(message),
  );
  #scheduler: string | undefined;
  #sitting = 0;
  #searchBegun = false;

  /** An effect sent before the time `lostBefore` waits no longer for its cause. */
  add(messages: Iterable<TracedMessage>, lostBefore = Number.POSITIVE_INFINITY): this {
    for (const message of messages) this.#order.add(message);
    this.#order.giveUp(lostBefore);
    return this;
  }

  /** The sitting is over, so nothing that it asked will be answered. */
  endSitting(): this {
    for (const step of this.#waiting) step.state = "unanswered";
    this.#waiting.clear();
    return this;
  }

  get chapters(): Chapter[] {
    return [...this.#chapters.values()];
  }

  get isWaiting(): boolean {
    return this.#waiting.size > 0;
  }

  stepOf(id: string): Step | undefined {
    return this.#steps.get(id);
  }

  #place(message: TracedMessage): void {
    const place = this.messages.push(message) - 1;
    const subject = shortSubject(message);
    const time = Date.parse(message.time);
    const cause = message.causedBy === null ? undefined : this.#steps.get(message.causedBy);
    if (cause?.to !== undefined && message.from.startsWith(`${cause.to}-`)) this.#actors.set(message.from, cause.to);

    if (cause && !cause.reply && subject.startsWith("reply.")) {
      cause.reply = message;
      cause.replyPlace = place;
      // A worker's clock may be behind the asker's.
      cause.end = Math.max(cause.start, time);
      cause.state = "answered";
      this.#waiting.delete(cause);
      this.#steps.set(message.id, cause);
      return;
    }

    const to = receiverOf(subject);
    const chapter = cause?.chapter ?? this.#chapterFor(message);
    const step: Step = {
      message,
      reply: undefined,
      receipt: undefined,
      from: this.#actors.get(message.from) ?? message.from,
      to,
      state: to === undefined ? "announced" : "waiting",
      cause,
      effects: [],
      chapter,
      sitting: this.#sitting,
      start: time,
      end: time,
      place,
      replyPlace: place,
    };
    (cause?.effects ?? chapter.roots).push(step);
    this.steps.push(step);
    this.#steps.set(message.id, step);
    if (to === undefined) this.#hear(step);
    else this.#waiting.add(step);
  }

  /** Some announcements say more about other steps than about themselves. */
  #hear({ message, cause, chapter }: Step): void {
    const { type, facts } = message;
    if (type === "round.started") chapter.title += ` · ${ACTIONS[facts.action] ?? facts.action}`;
    if (type === "rewrite.ordered") chapter.title += ` · rewrite (${facts.mode})`;
    if (type === "agent.answered") {
      let call = cause;
      while (call && call.message.facts.call !== facts.call) call = call.cause;
      if (call) call.receipt = message;
    }
    if (type === "evaluate.cancel") {
      for (const step of this.#waiting) {
        if (facts.batch === undefined || step.message.facts.batch !== facts.batch) continue;
        step.state = "cancelled";
        this.#waiting.delete(step);
      }
    }
  }

  #chapterFor(first: TracedMessage): Chapter {
    const [key, title] = this.#nameChain(first);
    const chapter = this.#chapters.get(key) ?? { key, title, roots: [] };
    this.#chapters.set(key, chapter);
    return chapter;
  }

  #nameChain({ id, from, causedBy, scope: { round, island } }: TracedMessage): [key: string, title: string] {
    const isSchedulers = from === "scheduler" && causedBy === null;
    const opensSitting = isSchedulers && this.#meetScheduler(id);
    if (round !== undefined) {
      this.#searchBegun = true;
      return round === 0
        ? [`island/${island}`, `Initialization · island ${island}`]
        : [`round/${round}`, `Round ${round} · island ${island}`];
    }
    if (!this.#searchBegun) return ["opening", "Opening"];
    if (opensSitting) return [`resume/${this.#sitting}`, "Resume"];
    // The run's last word comes from outside the scheduler, and belongs with the winner.
    const winner = `winner/${this.#sitting}`;
    if (isSchedulers || this.#chapters.has(winner)) return [winner, "Choice of the winner"];
    return [`aside/${id}`, "Outside the rounds"];
  }

  /** An id is a mailbox's own prefix and a count, and each sitting has a new scheduler. True if this one is new. */
  #meetScheduler(id: string): boolean {
    const mailbox = id.slice(0, id.lastIndexOf("-"));
    if (mailbox === this.#scheduler) return false;
    if (this.#scheduler !== undefined) this.endSitting().#sitting++;
    this.#scheduler = mailbox;
    return true;
  }
}

/** Undefined if no answer is due. A reply gets here when it is a second one, or its request is lost. */
function receiverOf(subject: string): string | undefined {
  if (subject.startsWith("event.") || subject.startsWith("reply.") || subject === "cancel") return undefined;
  if (subject.startsWith("agent.")) return subject.slice("agent.".length);
  return subject.startsWith("evaluate.") ? "evaluator" : subject.replace(".", "-");
}
