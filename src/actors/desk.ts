import type { Message } from "../bus/envelope.ts";
import type { Job, Mailbox } from "../bus/mailbox.ts";
import type { Post } from "../bus/post.ts";
import { Fault } from "../errors.ts";
import type { Ticket } from "../machines/effects.ts";
import type { Commit } from "../store/journal.ts";
import type { Answer, Call } from "./protocol.ts";
import { keep, recall } from "./records.ts";
import type { Stage } from "./stage.ts";

/** A job that this many takers took and never finished is taken to be what ended them. */
const MAX_ATTEMPTS = 4;

/** A job's result, with what is journalled beside it. */
export type Work<Reply> = Partial<Omit<Commit, "id" | "value">> & { value: Reply };

export type Answerer = (call: Call, post: Post, signal: AbortSignal) => Promise<Work<Answer>>;

/** What agents and evaluators have in common: they take jobs from a queue, and journal each result before replying. */
export class Desk<Request extends { id: string }, Reply> {
  readonly #stage: Stage;
  readonly #mailbox: Mailbox;
  readonly #queue: string;
  readonly #message: Message<Request, Reply>;
  readonly #jobs = new Map<Ticket, Job<Request, Reply>>();
  #lastTicket = 0;

  constructor(stage: Stage, mailbox: Mailbox, queue: string, message: Message<Request, Reply>) {
    this.#stage = stage;
    this.#mailbox = mailbox;
    this.#queue = queue;
    this.#message = message;
  }

  async take(signal: AbortSignal): Promise<Ticket> {
    for (;;) {
      const job = await this.#mailbox.take(this.#queue, this.#message, signal);
      if (job.attempt > 1 && (await this.#settledAlready(job))) continue;
      this.#jobs.set(++this.#lastTicket, job);
      return this.#lastTicket;
    }
  }

  job(ticket: Ticket): Job<Request, Reply> {
    const job = this.#jobs.get(ticket);
    if (!job) throw new Error(`Ticket ${ticket} is not open.`);
    return job;
  }

  reply(ticket: Ticket, work: Work<Reply>): Promise<void> {
    const { post, body, reply } = this.#close(ticket);
    return this.#stage.finishing(keep(post, this.#message.reply, { ...work, id: body.id }).then(reply));
  }

  fail(ticket: Ticket, error: unknown): Promise<void> {
    const job = this.#close(ticket);
    this.#stage.log.error({ err: error, job: job.body.id }, "job failed");
    return job.fail(error);
  }

  drop(ticket: Ticket): void {
    this.#close(ticket).drop();
  }

  #close(ticket: Ticket): Job<Request, Reply> {
    const job = this.job(ticket);
    this.#jobs.delete(ticket);
    return job;
  }

  /** An earlier taker may have finished the work, and died before it could say so. */
  async #settledAlready(job: Job<Request, Reply>): Promise<boolean> {
    const [earlier] = await recall(job.post, this.#message.reply, [job.body.id]);
    if (earlier !== undefined) await job.reply(earlier);
    else if (job.attempt <= MAX_ATTEMPTS) return false;
    else
      await job.fail(
        new Fault(
          `${MAX_ATTEMPTS} workers in a row died or left while they had the job ${job.body.id}; look at their logs and memory, then resume.`,
        ),
      );
    return true;
  }
}
