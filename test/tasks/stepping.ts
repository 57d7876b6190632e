import { prepareSolver } from "../../src/kit/highs.ts";
import { type Component, countdown, createRandom, type Problem } from "../../src/kit/index.ts";
import { type InstanceFiles, signOf } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import type { Traits } from "../../src/problems/task.ts";

/** A family's `kit/index.ts`. */
// biome-ignore lint/suspicious/noExplicitAny: every family has types of its own
export type Kit = { problem: Problem<any, any> } & Record<string, unknown>;

export interface Trial {
  seconds: number;
  /** Which end of each range. `parameters` go over it. */
  setting?: "min" | "default" | "max";
  parameters?: Record<string, number>;
  /** In the kit's own form. */
  start?: unknown;
  seed?: number;
}

/** The verifier's objective. Throws the violations if there are any. */
export async function objectiveOf(task: Traits, files: InstanceFiles, solution: unknown): Promise<number> {
  const check = await task.verifier(files)(solution);
  if (!check.feasible) throw new Error(check.violations.join(" "));
  return check.objective;
}

/** Runs one component in this process. It answers with the best offer, in the task's JSON shape, and its kit's score. */
export async function runComponent(kit: Kit, name: string, files: InstanceFiles, trial: Trial) {
  const { problem } = kit;
  const component = kit[name] as Component<unknown, unknown>;
  const data = problem.read(openInstance(files));
  const sign = signOf(problem.sense);
  let best: { solution: unknown; objective: number } | undefined;
  const offer = (solution: unknown) => {
    const objective = problem.objective(data, solution);
    if (!best || sign * objective < sign * best.objective) best = { solution: problem.copy(solution), objective };
  };
  if (trial.start !== undefined) offer(trial.start);
  if (component.kind === "solver" && trial.seconds > 0) await prepareSolver(countdown(60));
  const values = Object.entries(component.parameters).map(([key, range]) => [key, range[trial.setting ?? "default"]]);
  await component.run(
    {
      data,
      random: createRandom(trial.seed ?? 1),
      best: () => best && problem.copy(best.solution),
      offer,
      ...countdown(trial.seconds),
    },
    { ...Object.fromEntries(values), ...trial.parameters },
  );
  if (!best) throw new Error(`${name} offered nothing.`);
  return { solution: problem.format(best.solution, data), objective: best.objective };
}
