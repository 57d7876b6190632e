import { createRandom } from "../../src/kit/random.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import type { Generator } from "../../src/problems/task.ts";
import { MAX_ACTIVITIES, MAX_RESOURCES, projectInstance } from "./tables.ts";

type Size = "n" | "resources";

const PAPER_ACTIVITIES = 85;
const ARC_CHANCE = 0.06;
const CONSECUTIVE_ARC_CHANCE = 0.35;

/** The paper's recipe (appendix B). */
function generate(seed: number, { n, resources }: Record<Size, number>): InstanceFiles {
  const random = createRandom("rcpsp", seed);
  // A fixed chance would make a large project little more than a chain, so the arcs per activity are kept instead.
  const arcChance = ARC_CHANCE * Math.min(1, (PAPER_ACTIVITIES - 1) / (n - 1));
  const capacities = Array.from({ length: resources }, () => 5 + random.below(8));
  const activities = Array.from({ length: n }, (_, activity) => {
    const duration = 1 + random.below(8);
    const demands = capacities.map((units, resource) => random.below(1 + Math.floor(units / (resource === 0 ? 2 : 3))));
    const successors: number[] = [];
    for (let later = activity + 1; later < n; later++) {
      const chained = later === activity + 1 && random.next() < CONSECUTIVE_ARC_CHANCE;
      if (random.next() < arcChance || chained) successors.push(later);
    }
    return { duration, demands, successors };
  });
  return projectInstance(activities, capacities);
}

export const generator: Generator<Size> = {
  sizes: {
    n: { description: "activities", default: PAPER_ACTIVITIES, min: 1, max: MAX_ACTIVITIES },
    resources: { description: "renewable resources", default: 5, min: 1, max: MAX_RESOURCES },
  },
  generate,
};
