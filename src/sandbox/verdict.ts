import { constants } from "node:os";
import type { Audit } from "./audit.ts";
import type { Failure, Job, Outcome } from "./job.ts";
import { graceOf, type Limits } from "./limits.ts";
import { clipMessage } from "./log.ts";
import type { Ending } from "./supervise.ts";
import { breaches } from "./usage.ts";

/** When the program is killed, in seconds from its start. */
export function deadlineOf({ budget, deadline }: Pick<Job, "budget" | "deadline">): number {
  return deadline === "keep-best" ? budget : budget + graceOf(budget);
}

/** Weighs how a program ended against what it reported. */
export function judge(job: Job, limits: Limits, ending: Ending, audit: Audit, log: string): Outcome {
  const fault = ending.breach ?? crashOf(ending, log, limits) ?? audit.failure;
  const failure = fault ?? (ending.timedOut ? timeoutOf(job, audit) : omissionOf(job, audit));
  const best = failure === undefined || job.deadline === "keep-best" ? audit.best : undefined;
  return {
    execution: {
      verdict: best === undefined && failure !== undefined ? failure.verdict : "valid",
      objective: best?.objective ?? null,
      seconds: ending.seconds,
      steps: audit.steps,
      message: clipMessage(failure?.message ?? ""),
      log,
    },
    solution: best?.solution ?? null,
    salvage: best ? undefined : audit.best,
  };
}

export function compileError(message: string): Outcome {
  return {
    execution: { verdict: "compile-error", objective: null, seconds: 0, steps: [], message, log: "" },
    solution: null,
  };
}

function timeoutOf(job: Job, audit: Audit): Failure {
  const last = audit.steps.at(-1);
  const progress = last
    ? `Its last report was for step ${last.step}, at ${last.seconds.toFixed(2)} s.`
    : "It had reported nothing.";
  const stopped = `The program was stopped at ${deadlineOf(job).toFixed(2)} s; its time limit was ${job.budget} s.`;
  const remedy = job.deadline === "keep-best" ? "" : "Check the clock in every long loop, and limit every solver call.";
  return { verdict: "timeout", message: `${stopped} ${progress} ${remedy}` };
}

/** In a trial run, a program may well give up early for lack of time. */
function omissionOf(job: Job, audit: Audit): Failure | undefined {
  const omission = audit.omission();
  return omission && job.deadline === "screen" ? { ...omission, verdict: "timeout" } : omission;
}

/**
 * The kernel enforces a limit by refusing a call, so only the program's last words tell which it was. A program that
 * forges them merely changes the name of its failure.
 */
const lastWords = {
  memory:
    /MemoryError|bad_alloc|out of memory|buffer allocation failed|Cannot allocate memory|Cannot enlarge memory|Aborted\(OOM|Fatal .*OOM/i,
  disk: /ENOSPC|EFBIG|No space left on device|File too large|File size limit exceeded/i,
  processes: /(spawn|fork).*EAGAIN|Resource temporarily unavailable|can't start new thread|Cannot fork/i,
};

function crashOf({ status }: Ending, log: string, limits: Limits): Failure | undefined {
  if (status === undefined || status === 0) return undefined;
  // The launching shell gives 128 + n for a death by signal n.
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0];
  if (lastWords.memory.test(log)) return breaches.memory(limits);
  if (lastWords.disk.test(log) || signal === "SIGXFSZ") return breaches.disk(limits);
  if (lastWords.processes.test(log)) return breaches.processes(limits);
  const how = signal ? `was ended by ${signal}` : `exited with status ${status}`;
  const error = log.split("\n").findLast((line) => /^[\w.]*(Error|Exception)\b/.test(line));
  return { verdict: "crashed", message: `The program ${how}${error ? `: ${error}` : "."}` };
}
