import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { problem } from "../../../tasks/cvrp/kit/index.ts";
import { cvrpInstance } from "../../../tasks/cvrp/tables.ts";
import tasks from "../../../tasks/cvrp/task.ts";
import { randomNetwork } from "../networks.ts";

export const [clustered, uniform] = tasks;

export const dataOf = (files: InstanceFiles) => problem.read(openInstance(files));

export function instanceOf(rule: string, demands: number[], capacity: number, vehicles: number | null): InstanceFiles {
  return cvrpInstance(randomNetwork(rule, demands.length + 1), [0, ...demands], capacity, vehicles);
}

export function randomDemands(count: number, seed: number): number[] {
  const random = createRandom(count, seed);
  return Array.from({ length: count }, () => random.below(10));
}

/** The optimum, by trying every order of the customers with every choice of returns to the depot. */
export function bruteForce(files: InstanceFiles): number {
  const { n, distance, demand, capacity, vehicles } = dataOf(files);
  const finish = (last: number, load: number, routes: number, rest: number[]): number => {
    if (load > capacity) return Infinity;
    if (rest.length === 0) return routes === (vehicles ?? routes) ? distance(last, 0) : Infinity;
    const onward = rest.map(
      (next, index) => distance(last, next) + finish(next, load + demand[next], routes, rest.toSpliced(index, 1)),
    );
    return Math.min(...onward, last === 0 ? Infinity : distance(last, 0) + finish(0, 0, routes + 1, rest));
  };
  return finish(
    0,
    0,
    1,
    Array.from({ length: n - 1 }, (_, index) => index + 1),
  );
}
