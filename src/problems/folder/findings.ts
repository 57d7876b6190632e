import { Fault, UsageError } from "../../errors.ts";

/** What `task check` has to say. A problem would spoil a search; a warning deserves a look. */
export class Findings {
  readonly #problems = new Set<string>();
  readonly #warnings = new Set<string>();

  problem(text: string): void {
    this.#problems.add(text);
  }

  warn(text: string): void {
    this.#warnings.add(text);
  }

  /** What would stop a command becomes a problem, so that the other checks go on. */
  async attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof UsageError || error instanceof Fault)) throw error;
      this.problem(error.message);
      return undefined;
    }
  }

  toJSON(): { ok: boolean; problems: string[]; warnings: string[] } {
    return { ok: this.#problems.size === 0, problems: [...this.#problems], warnings: [...this.#warnings] };
  }
}
