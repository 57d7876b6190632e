import { hostname } from "node:os";
import { LRUCache } from "lru-cache";
import { createActor } from "xstate";
import { Fault } from "../errors.ts";
import type { Ticket } from "../machines/effects.ts";
import { evaluatorMachine } from "../machines/evaluator.ts";
import { InstanceFiles, type Verifier } from "../method/evaluation.ts";
import { range } from "../method/numbers.ts";
import { stoppedBy } from "../problems/folder/verifier.ts";
import { type Sandbox, SandboxError } from "../sandbox/index.ts";
import { Desk, type Work } from "./desk.ts";
import { kitOf } from "./manifest.ts";
import { Cancellation, Evaluate, type Evaluation } from "./protocol.ts";
import type { Slots } from "./slots.ts";
import { attachmentsOf } from "./solutions.ts";
import { perform, type Stage } from "./stage.ts";

const CACHED_INSTANCES = 32;
const REMEMBERED_CANCELLATIONS = 10_000;

export interface EvaluatorOptions {
  /** Tells this process from others on the bus. */
  process: string;
  slots: Slots;
  sandbox: Pick<Sandbox, "run">;
}

/** One evaluator actor for each slot. */
export function startEvaluators(stage: Stage, { process, slots, sandbox }: EvaluatorOptions): void {
  const { task, settings } = stage;
  const mailbox = stage.mailbox(`evaluator-${process}`);
  const desk = new Desk(stage, mailbox, mailbox.subjects.evaluate(settings.runtime), Evaluate);
  const takeWithSlot = slots.lineFor((signal) => desk.take(signal));

  const instances = new LRUCache<string, { files: InstanceFiles; verify: Verifier }>({
    max: CACHED_INSTANCES,
    ignoreFetchAbort: true,
    async fetchMethod(hash) {
      const files = await mailbox.codec.fetch(hash, InstanceFiles);
      return { files, verify: task.verifier(files) };
    },
  });

  // A batch is cancelled whether its jobs are running here or have yet to arrive.
  const cancelled = new LRUCache<string, true>({ max: REMEMBERED_CANCELLATIONS });
  const running = new Map<AbortController, string>();
  mailbox.follow(mailbox.subjects.cancel, Cancellation, ({ batch }) => {
    cancelled.set(batch, true);
    for (const [controller, its] of running) if (its === batch) controller.abort();
  });

  async function runProgram(ticket: Ticket, stopping: AbortSignal): Promise<Work<Evaluation> | null> {
    const { id, batch, code, budget, steps, screening, instance } = desk.job(ticket).body;
    if (cancelled.has(batch)) return null;
    const controller = new AbortController();
    running.set(controller, batch);
    stopping.addEventListener("abort", () => controller.abort());
    try {
      const { files, verify } = await instances.forceFetch(instance.hash);
      const job = {
        instance: files,
        verify: stoppedBy(controller.signal, verify),
        code,
        budget,
        steps: steps ?? undefined,
        seed: settings.seed,
      };
      const deadline = screening ? "screen" : "reject";
      const { execution, solution, salvage } = await sandbox.run(
        { ...job, sense: task.sense, kit: kitOf(task, settings), deadline },
        controller.signal,
      );
      const found = execution.objective === null ? salvage : { objective: execution.objective, solution };
      const attachments = found && attachmentsOf(id, instance.name, found);
      return { value: { execution, host: hostname() }, attachments };
    } catch (error) {
      if (cancelled.has(batch)) return null;
      throw error;
    } finally {
      running.delete(controller);
    }
  }

  for (const index of range(slots.count)) {
    let release = (): void => undefined;
    stage.onStop(() => release());
    const machine = evaluatorMachine.provide({
      actors: {
        takeJob: perform(async (_, signal) => {
          release();
          const taken = await takeWithSlot(signal);
          release = taken.release;
          return taken.job;
        }),
        runProgram: perform<Ticket, unknown>(runProgram),
        reply: perform(({ ticket, result }) => desk.reply(ticket, result as Work<Evaluation>)),
        reportFault: perform(({ ticket, error }) => desk.fail(ticket, explained(error))),
      },
      actions: { drop: (_, ticket) => desk.drop(ticket) },
    });
    stage.supervise(`evaluator-${index}`, createActor(machine));
  }
}

/** The run may be on another machine, so it is told where to look. */
function explained(error: unknown): unknown {
  if (!(error instanceof SandboxError)) return error;
  return new Fault(
    `The sandbox on ${hostname()} keeps failing (${error.message}); check that machine's temporary folder and memory, then resume.`,
  );
}
