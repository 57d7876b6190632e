import type { TracedMessage } from "../store/trace.ts";

/** The opening, an island's initialization, a round, or the choice of the winner. */
export interface Chapter {
  /** Unique in the run. */
  key: string;
  title: string;
  /** The first message of each chain. A chapter that spans a resume has several. */
  roots: Step[];
}

/** A request with its reply, or an announcement. */
export interface Step {
  message: TracedMessage;
  reply: TracedMessage | undefined;
  /** For an agent's call, the event that says who answered and at what cost. */
  receipt: TracedMessage | undefined;
  /** The sender, without the process that it runs in. */
  from: string;
  /** Undefined for an announcement, which is for whoever listens. */
  to: string | undefined;
  /** `waiting` becomes `unanswered` when the sitting that asked is over. */
  state: "announced" | "waiting" | "answered" | "cancelled" | "unanswered";
  cause: Step | undefined;
  effects: Step[];
  chapter: Chapter;
  /** Counts the resumes before it. */
  sitting: number;
  /** The place of its message in the story, and of its reply. */
  sentAt: number;
  repliedAt: number;
}

const BOOKKEEPING = /^(archive\.|roster\.|library\.read$)/;

/** One that failed is part of the story. */
export function isBookkeeping(step: Step): boolean {
  return BOOKKEEPING.test(step.message.type) && !isFault(step);
}

export function isFault({ reply }: Step): boolean {
  return reply?.type === "fault";
}

/** The subject without the `heurevo.<run>.` that all share. */
export function shortSubject({ subject }: TracedMessage): string {
  return subject.slice(subject.indexOf(".", subject.indexOf(".") + 1) + 1);
}

export function startOf({ message }: Step): number {
  return Date.parse(message.time);
}

/** A worker's clock may be behind the asker's, and nothing ends before it starts. */
export function endOf(step: Step): number {
  return step.reply ? Math.max(startOf(step), Date.parse(step.reply.time)) : startOf(step);
}

/** The archive announces what others commit. This names the actor whose news an event is. */
export function authorOf({ from, to, cause }: Step): string {
  return to === undefined && cause?.to === from && isBookkeeping(cause) ? cause.from : from;
}
