import { elapsed } from "./clock.ts";
import type { Problem } from "./problem.ts";
import { report } from "./report.ts";

/** The best solution of a run, and its reporting. */
export class Incumbent<Data, Solution> {
  readonly #problem: Problem<Data, Solution>;
  readonly #data: Data;
  readonly #secondsBetweenReports: number;
  #best: { solution: Solution; objective: number } | undefined;
  #unreported = false;
  #quietUntil = 0;

  constructor(problem: Problem<Data, Solution>, data: Data, secondsBetweenReports: number) {
    this.#problem = problem;
    this.#data = data;
    this.#secondsBetweenReports = secondsBetweenReports;
  }

  /** A copy, so that a step may work on it in place. */
  solution(): Solution | undefined {
    return this.#best && this.#problem.copy(this.#best.solution);
  }

  offer(solution: Solution): void {
    const objective = this.#problem.objective(this.#data, solution);
    const sign = this.#problem.sense === "min" ? 1 : -1;
    if (this.#best && !(sign * objective < sign * this.#best.objective)) return;
    this.#best = { solution: this.#problem.copy(solution), objective };
    this.#unreported = true;
  }

  report(step: number): void {
    const best = this.#best;
    if (!best) {
      report({ step, solution: null });
      return;
    }
    report({ step, objective: best.objective, solution: this.#problem.format(best.solution, this.#data) });
    this.#unreported = false;
    this.#quietUntil = elapsed() + this.#secondsBetweenReports;
  }

  /** Reports an improvement, unless the last report is too recent. */
  reportProgress(step: number): void {
    if (this.#unreported && elapsed() >= this.#quietUntil) this.report(step);
  }
}
