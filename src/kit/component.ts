import type { Random } from "./random.ts";

export interface ParameterRange {
  description: string;
  min: number;
  max: number;
  default: number;
  integer: boolean;
}

/** What a step sees of the running program. */
export interface StepContext<Data, Solution> {
  data: Data;
  random: Random;
  /** The best solution so far. Only constructions may find it missing. */
  best(): Solution | undefined;
  /** Hands in a feasible solution. It is copied, and becomes `best` if it is better. */
  offer(solution: Solution): void;
  /** What remains of this step's time. */
  secondsLeft(): number;
}

/** What the catalogue needs to know of a component to plan with it. */
export interface ComponentFacts {
  /** The name under which the task's kit exports it. */
  name: string;
  description: string;
  subgoal: string;
  /**
   * `construct` needs no solution, `descend` stops at a local optimum, `search` uses all the time it gets,
   * `solver` improves a solution by calling the solver.
   */
  kind: "construct" | "descend" | "search" | "solver";
  parameters: Record<string, ParameterRange>;
}

export interface Component<Data, Solution, Parameter extends string = string> extends ComponentFacts {
  parameters: Record<Parameter, ParameterRange>;
  run(context: StepContext<Data, Solution>, parameters: Record<Parameter, number>): void | Promise<void>;
}

/** Checks a component against its type, and infers the names of its parameters. */
export function componentsOf<Data, Solution>() {
  return <Parameter extends string>(component: Component<Data, Solution, Parameter>) => component;
}
