import type { Execution, InstanceFiles, Sense, Verdict, Verifier } from "../method/evaluation.ts";

/** A task's components: the name under which programs import them, and their source file. */
export interface KitModule {
  module: string;
  entry: string;
}

/** One program on one instance. */
export interface Job {
  code: string;
  instance: InstanceFiles;
  /** Seconds. */
  budget: number;
  seed: number;
  sense: Sense;
  verify: Verifier;
  /** Lets a `node` program import `heurevo/kit` and this module. */
  kit?: KitModule;
  /** The plan's step count, when there is a plan. */
  steps?: number;
  /**
   * - `reject`: outliving the budget and its grace fails, as does any other fault.
   * - `keep-best`: the program is stopped at the budget, and any verified solution makes it valid.
   * - `screen`: like `reject`, but whatever a longer budget could cure is `timeout`.
   */
  deadline: "reject" | "keep-best" | "screen";
}

export interface Outcome {
  execution: Execution;
  /** The best verified solution. Null unless the verdict is `valid`. */
  solution: unknown;
  /** The best verified solution of a program that failed all the same. */
  salvage?: { objective: number; solution: unknown };
}

/** Something that a program did wrong. */
export interface Failure {
  verdict: Exclude<Verdict, "valid">;
  message: string;
}

/** A passing failure of ours, which says nothing about the program: retry it, and never score or debug it. */
export class SandboxError extends Error {
  override readonly name = "SandboxError";
}
