import { z } from "zod";
import type { Check, InstanceFiles } from "../../method/evaluation.ts";

/** How one call of a user's verifier ended. */
export type Reply =
  | { answer: unknown }
  /** It threw, failed or ran out of time, for which the solution may be to blame. */
  | { crashed: string }
  /** It cannot work, whatever the solution. Like `crashed`, this goes on from "The verifier". */
  | { broken: string };

export type Ask = (files: InstanceFiles, solution: unknown, signal?: AbortSignal) => Promise<Reply>;

const Answer = z.object({
  feasible: z.boolean().optional(),
  objective: z.unknown().optional(),
  violations: z.array(z.string()).nullish(),
});

/** Undefined unless the answer has some violations, says that it is infeasible, or has a finite objective. */
export function checkOf(answer: unknown): Check | undefined {
  const { feasible, objective, violations } = Answer.safeParse(answer).data ?? {};
  if (violations?.length) return feasible ? undefined : { feasible: false, malformed: false, violations };
  if (feasible === false) return { feasible, malformed: false, violations: ["The verifier gives no reason."] };
  return typeof objective === "number" && Number.isFinite(objective) ? { feasible: true, objective } : undefined;
}

export function outOfTime(seconds: number): Reply {
  return { crashed: `gave no answer within ${seconds} s, the task's verifierSeconds` };
}

const QUOTED_LENGTH = 300;

/** The end of what a verifier said, which is where an error's cause is, on one line. */
export function lastWords(text: string): string {
  const line = text
    .slice(-10 * QUOTED_LENGTH)
    .replace(/^[\s^~]+$/gm, "")
    .replace(/\s+/g, " ")
    .trim();
  return line.length > QUOTED_LENGTH ? `…${line.slice(-QUOTED_LENGTH)}` : line || "nothing";
}
