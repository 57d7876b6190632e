import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { problem } from "../../../tasks/tsp/kit/index.ts";
import { axisNames } from "../../../tasks/tsp/kit/metric.ts";
import { coordinateInstance, matrixInstance } from "../../../tasks/tsp/tables.ts";
import tasks from "../../../tasks/tsp/task.ts";

export const [tsp] = tasks;

export const dataOf = (files: InstanceFiles) => problem.read(openInstance(files));

export const identity = (n: number) => Array.from({ length: n }, (_, node) => node);

/** Random points, or under EXPLICIT random distances that ignore the triangle inequality. */
export function randomInstance(rule: string, n: number, seed = 0): InstanceFiles {
  const random = createRandom(rule, n, seed);
  if (rule === "EXPLICIT") {
    const draws = identity(n).map(() => identity(n).map(() => random.below(50)));
    return matrixInstance(draws.map((row, i) => row.map((draw, j) => (i === j ? 0 : draw + draws[j][i]))));
  }
  const point = () => axisNames(rule).map(() => (random.below(16_000) - 8000) / 100);
  return coordinateInstance(rule, identity(n).map(point));
}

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
