import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { instanceOf } from "../imported.ts";

interface Contents {
  capacity: number;
  projects: number[][];
  costs: number[][];
  dependencies: number[][];
}

export function mineOf({ capacity, projects, costs, dependencies }: Contents, changes = {}): InstanceFiles {
  return instanceOf(
    { n: projects.length, m: 2, k: dependencies.length, resource_capacity: capacity, ...changes },
    {
      projects: [["id", "npv"], ...projects],
      resource_costs: [["project_id", "res_id", "cost"], ...costs],
      dependencies: [["project_id", "required_project_id"], ...dependencies],
    },
  );
}

/** Ore under two blocks of waste, and a block that stands apart. The first three are worth 60, and just fit. */
export const QUARRY: Contents = {
  capacity: 100,
  projects: [
    [10, -20],
    [20, -10],
    [30, 90],
    [40, 25],
  ],
  costs: [
    [10, 1, 30],
    [20, 1, 30],
    [30, 1, 40],
    [40, 1, 50],
    [40, 2, 70],
  ],
  dependencies: [
    [30, 10],
    [30, 20],
  ],
};

/** With fractions, repeated rows and cycles, and ids out of order. */
export function randomMine(n: number, seed: number): InstanceFiles {
  const random = createRandom(seed);
  const ids = random.shuffle(Array.from({ length: n }, (_, index) => 3 * index + 1));
  return mineOf({
    capacity: 2.5 * n,
    projects: ids.map((id) => [id, random.below(60) / 4 - 5]),
    costs: [...ids, ...ids].map((id) => [id, 1 + random.below(2), random.below(90) / 10]),
    dependencies: ids.map(() => [random.pick(ids), random.pick(ids)]),
  });
}
