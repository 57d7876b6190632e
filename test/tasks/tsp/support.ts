import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { problem } from "../../../tasks/tsp/kit/index.ts";
import { networkInstance } from "../../../tasks/tsp/tables.ts";
import tasks from "../../../tasks/tsp/task.ts";
import { randomNetwork } from "../networks.ts";

export const [tsp] = tasks;

export const dataOf = (files: InstanceFiles) => problem.read(openInstance(files));

export const identity = (n: number) => Array.from({ length: n }, (_, node) => node);

export const randomInstance = (rule: string, n: number, seed = 0) => networkInstance(randomNetwork(rule, n, seed));

export function lengthOf(files: InstanceFiles, solution: unknown): number {
  const check = tsp.verifier(files)(solution);
  if (!check.feasible) throw new Error(check.violations.join(" "));
  return check.objective;
}

/** The optimum, by trying every tour. */
export function bruteForce(files: InstanceFiles): number {
  const { n, distance } = dataOf(files);
  const finish = (last: number, rest: number[]): number =>
    rest.length === 0
      ? distance(last, 0)
      : Math.min(...rest.map((next, index) => distance(last, next) + finish(next, rest.toSpliced(index, 1))));
  return finish(0, identity(n).slice(1));
}
