import { z } from "zod";

export type Sense = "min" | "max";

/** 1 when minimizing and −1 when maximizing: the paper's s. */
export function signOf(sense: Sense): number {
  return sense === "min" ? 1 : -1;
}

/** What became of a program. A failure of the sandbox itself is an error, never a verdict on the program. */
export const Verdict = z.enum([
  "valid",
  "compile-error",
  "crashed",
  "timeout",
  "out-of-memory",
  "output-limit",
  "no-report",
  "bad-report",
  "infeasible",
  "wrong-objective",
]);
export type Verdict = z.infer<typeof Verdict>;

export const StepResult = z.object({
  step: z.int().positive(),
  /** The best verified objective up to and including this step. Null before the first solution. */
  objective: z.number().nullable(),
  /** When the step's last report arrived, counted from the program's start. */
  seconds: z.number(),
  /** Why the program deactivated the step, if it did. */
  skipped: z.string().nullable(),
});
export type StepResult = z.infer<typeof StepResult>;

/** One program on one instance. */
export const Execution = z.object({
  verdict: Verdict,
  /** Null unless the verdict is `valid`: a failure never has a number. */
  objective: z.number().nullable(),
  seconds: z.number(),
  steps: z.array(StepResult),
  /** What went wrong, for the debugger. Empty when the verdict is `valid`. */
  message: z.string(),
  /** The clipped end of what the program printed besides its reports. */
  log: z.string(),
});
export type Execution = z.infer<typeof Execution>;

/**
 * A verifier's answer. `repaired` is what was scored, where a task mends slight violations. `malformed` means that the
 * value does not even have the shape of a solution.
 */
export type Check =
  | { feasible: true; objective: number; repaired?: unknown }
  | { feasible: false; malformed: boolean; violations: string[] };

export type Verifier = (solution: unknown) => Check | Promise<Check>;

/** An instance as a program finds it: `instance.json` and `data/*.csv`, by relative path. */
export const InstanceFiles = z.record(z.string(), z.string());
export type InstanceFiles = z.infer<typeof InstanceFiles>;

const Sourced = z.object({ value: z.number(), origin: z.string() });

/** What is known of an instance's optimum. Programs never see it. */
export const Reference = z.object({ bound: Sourced.optional(), incumbent: Sourced.optional() });
export type Reference = z.infer<typeof Reference>;

export const Split = z.enum(["train", "validation", "test"]);
export type Split = z.infer<typeof Split>;
