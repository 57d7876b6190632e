import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { problem } from "../../../tasks/orienteering/kit/index.ts";
import { orienteeringInstance } from "../../../tasks/orienteering/tables.ts";
import tasks from "../../../tasks/orienteering/task.ts";
import { randomNetwork } from "../networks.ts";

export const [orienteering] = tasks;

export const dataOf = (files: InstanceFiles) => problem.read(openInstance(files));

export function randomInstance(rule: string, n: number, limit: number, seed = 0): InstanceFiles {
  const random = createRandom(n, seed);
  const prizes = Array.from({ length: n }, () => random.below(10));
  return orienteeringInstance(randomNetwork(rule, n, seed), prizes, limit);
}

/** The optimum, by trying every path from the depot. */
export function bruteForce(files: InstanceFiles): number {
  const { n, distance, prize, limit } = dataOf(files);
  const finish = (last: number, length: number, rest: number[]): number => {
    if (length > limit) return -Infinity;
    const onward = rest.map((next, index) => finish(next, length + distance(last, next), rest.toSpliced(index, 1)));
    return prize[last] + Math.max(length + distance(last, 0) <= limit ? 0 : -Infinity, ...onward);
  };
  return finish(
    0,
    0,
    Array.from({ length: n - 1 }, (_, index) => index + 1),
  );
}
