import { readArguments } from "./arguments.ts";
import { countdown, elapsed } from "./clock.ts";
import type { ParameterRange, StepContext } from "./component.ts";
import { Incumbent } from "./incumbent.ts";
import { readInstance } from "./instance.ts";
import type { Problem } from "./problem.ts";
import { createRandom } from "./random.ts";
import { report } from "./report.ts";
import { sum } from "./sum.ts";

interface Step<Data, Solution> {
  /** A component of the task's kit, or any object with a `run` method. */
  component: {
    parameters?: Record<string, ParameterRange>;
    run(context: StepContext<Data, Solution>, parameters: Record<string, number>): void | Promise<void>;
  };
  /** The step's fraction of the budget. */
  share: number;
  parameters?: Record<string, number>;
  /** Deactivates the step, and says why. */
  skipped?: string;
}

const PROGRESS_REPORTS = 30;

/** Runs the steps in order on the instance that the command line names, and reports after each. */
export async function runPlan<Data, Solution>(
  problem: Problem<Data, Solution>,
  steps: NoInfer<Step<Data, Solution>>[],
): Promise<void> {
  const { folder, timeLimit, seed } = readArguments();
  const parameters = steps.map(settleParameters);
  const data = problem.read(readInstance(folder));
  const incumbent = new Incumbent(problem, data, timeLimit / PROGRESS_REPORTS);
  const end = elapsed() + endOfWork(timeLimit);

  for (const [index, { component, skipped }] of steps.entries()) {
    const step = index + 1;
    if (skipped !== undefined) {
      report({ step, skipped });
      continue;
    }
    const clock = countdown((end - elapsed()) * partOfRemainder(steps, index));
    const context: StepContext<Data, Solution> = {
      data,
      // A stream for each step, so that changing one step leaves the draws of the others alone.
      random: createRandom(seed, step),
      best: () => incumbent.solution(),
      offer(solution) {
        incumbent.offer(solution);
        incumbent.reportProgress(step);
      },
      secondsLeft() {
        // Every long loop asks for the time, so an improvement that was held back leaves from here.
        incumbent.reportProgress(step);
        return clock.secondsLeft();
      },
    };
    await component.run(context, parameters[index]);
    incumbent.report(step);
  }
}

/** Seconds from now until work must stop, to leave time for the last report and for leaving the process. */
export function endOfWork(timeLimit: number): number {
  return timeLimit - elapsed() - Math.min(0.25, 0.03 + 0.02 * timeLimit);
}

/** The part of the remaining time that a step gets. Dividing what remains passes unused time on in proportion. */
export function partOfRemainder(steps: { share: number; skipped?: string }[], index: number): number {
  if (steps.slice(index + 1).every((step) => step.skipped !== undefined)) return 1;
  const shares = steps.map((step) => step.share);
  const unspent = Math.max(1, sum(shares)) - sum(shares.slice(0, index));
  return unspent > 0 ? Math.min(1, shares[index] / unspent) : 0;
}

/** Fills in defaults and moves values into their ranges. A misspelt name would have no effect, so it is an error. */
function settleParameters<Data, Solution>(step: Step<Data, Solution>, index: number): Record<string, number> {
  const { component, share, parameters: given = {} } = step;
  if (!(share >= 0 && Number.isFinite(share))) throw new Error(`Step ${index + 1} needs a share of 0 or more.`);
  const ranges = component.parameters;
  if (!ranges) return given;

  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(ranges, name)) {
      throw new Error(`Step ${index + 1} has no parameter "${name}"; it takes ${Object.keys(ranges).join(", ")}.`);
    }
    if (!Number.isFinite(value)) throw new Error(`Step ${index + 1} needs a number for "${name}".`);
  }
  return Object.fromEntries(
    Object.entries(ranges).map(([name, range]) => {
      const value = Math.min(range.max, Math.max(range.min, given[name] ?? range.default));
      return [name, range.integer ? Math.round(value) : value];
    }),
  );
}
