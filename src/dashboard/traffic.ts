import type { Offer } from "../actors/protocol.ts";
import type { TracedMessage } from "../store/trace.ts";
import { authorOf, isBookkeeping, isFault, isReceipt, type Step, shortSubject } from "../trace/step.ts";
import { Story } from "../trace/story.ts";
import { outcomePhrases, requestPhrases, took } from "../trace/words.ts";
import type { Arrow, Crew, OpenedMessage } from "./answers.ts";

/** A run's messages as arrows between actors, and what they tell of its queues and workers. */
export class Traffic {
  readonly arrows: Arrow[] = [];
  readonly #story = new Story();

  /** A message whose cause has not come by `lostBefore`, a time, is shown without it. */
  add(messages: TracedMessage[], lostBefore: number): void {
    for (const message of this.#story.add(messages, lostBefore).messages.slice(this.arrows.length))
      this.arrows.push(arrowOf(message, this.#story.stepOf(message.id) as Step, this.arrows.length));
  }

  async open(id: string, bodyOf: (message: TracedMessage) => Promise<unknown>): Promise<OpenedMessage | null> {
    const step = this.#story.stepOf(id);
    if (!step) return null;
    const isReply = step.reply?.id === id;
    const position = isReply ? step.replyPlace : step.place;
    const message = this.#story.messages[position];
    const linkTo = (other: TracedMessage | undefined) => (other ? { id: other.id, type: other.type } : null);
    return {
      arrow: this.arrows[position],
      subject: message.subject,
      sender: message.from,
      by: (step.receipt ?? step.message).facts.by?.toString() ?? null,
      cause: linkTo(isReply ? step.message : causeOf(step)),
      reply: linkTo(isReply ? undefined : step.reply),
      body: await bodyOf(message),
    };
  }

  /** A job is open only if it was sent since `liveSince`: the queues of earlier sittings are gone. */
  crew(offers: Offer[], liveSince: string | undefined): Crew {
    const workers = new Map<string, Crew["workers"][number]>(
      offers.map(({ name, slots, agents, problem }) => [
        name,
        { name, offer: { slots, problem }, roles: [...agents], evaluations: 0, calls: 0 },
      ]),
    );
    const queues = new Map<string, Crew["queues"][number]>();
    for (const step of this.#story.steps) {
      const { message, reply, state } = step;
      const name = shortSubject(message);
      const role = roleOf(step);
      if (role === undefined && !name.startsWith("evaluate.")) continue;
      const queue = queues.get(name) ?? { name, open: 0, answered: 0, failed: 0, seconds: 0 };
      queues.set(name, queue);
      if (state === "waiting" && liveSince !== undefined && message.time >= liveSince) queue.open++;
      if (!reply) continue;
      queue.answered++;
      queue.failed += Number(isFault(step));
      queue.seconds += (step.end - step.start) / 1000;

      const process = reply.from.replace(`${step.to}-`, "");
      const worker = workers.get(process) ?? { name: process, offer: null, roles: [], evaluations: 0, calls: 0 };
      workers.set(process, worker);
      worker[role === undefined ? "evaluations" : "calls"]++;
      if (role !== undefined && !worker.roles.includes(role)) worker.roles.push(role);
    }
    return { workers: [...workers.values()], queues: [...queues.values()].sort((a, b) => b.seconds - a.seconds) };
  }
}

function arrowOf(message: TracedMessage, step: Step, position: number): Arrow {
  const { id, time, type, scope } = message;
  const isReply = message === step.reply;
  const phrases = isReply ? outcomePhrases(step) : requestPhrases(step);
  // An event comes of a commit, which a role may have made while it answered a call.
  const caller = step.to === undefined ? step.cause?.cause : undefined;
  const role = roleOf(step) ?? (caller && roleOf(caller));
  const words = [role, ...phrases.map(({ text }) => text), isReply && took(step)];
  return {
    position,
    id,
    time,
    type,
    kind: isReply ? "reply" : step.to === undefined ? "announcement" : "request",
    from: isReply ? (step.to ?? message.from) : authorOf(step),
    to: isReply ? step.from : (step.to ?? null),
    island: scope.island,
    round: scope.round,
    turn: scope.turn,
    role,
    call: step.message.facts.call?.toString(),
    gist: words.filter((word) => word && word !== scope.turn).join(" · "),
    trouble: phrases.some(({ tone }) => tone === "bad"),
    // A call's reply tells all that its receipt does.
    bookkeeping: isBookkeeping(step) || isReceipt(step),
  };
}

function roleOf({ message, to }: Step): string | undefined {
  return shortSubject(message).startsWith("agent.") ? to : undefined;
}

/** The nearest cause that is no bookkeeping, if there is one. */
function causeOf({ cause }: Step): TracedMessage | undefined {
  return cause && isBookkeeping(cause) && cause.cause ? causeOf(cause) : cause?.message;
}
