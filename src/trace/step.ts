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
  /** In milliseconds since 1970. Without a reply it ends as it starts. */
  start: number;
  end: number;
  /** The place of its message in the story, and of its reply. */
  place: number;
  replyPlace: number;
}

const BOOKKEEPING = /^(archive\.|roster\.|(library|memory)\.read$)/;

/** One that failed is part of the story. */
export function isBookkeeping(step: Step): boolean {
  return BOOKKEEPING.test(step.message.type) && !isFault(step);
}

export function isFault({ reply }: Step): boolean {
  return reply?.type === "fault";
}

/** All that a receipt says is told with its call. */
export function isReceipt({ message, cause }: Step): boolean {
  if (message.type !== "agent.answered") return false;
  for (let call = cause; call; call = call.cause) if (call.receipt === message) return true;
  return false;
}

/** A user's role may ask a model several times within one call. Those answers count for themselves. */
export function spendingOf(step: Step): TracedMessage | undefined {
  return step.message.type === "agent.answered" && !isReceipt(step) ? step.message : step.receipt;
}

/** The subject without the `heurevo.<run>.` that all share. */
export function shortSubject({ subject }: TracedMessage): string {
  return subject.slice(subject.indexOf(".", subject.indexOf(".") + 1) + 1);
}

/** The archive announces what others commit. This names the actor whose news an event is. */
export function authorOf({ from, to, cause }: Step): string {
  return to === undefined && cause?.to === from && isBookkeeping(cause) ? cause.from : from;
}
