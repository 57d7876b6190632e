import { createRandom } from "../../src/kit/random.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import type { Generator } from "../../src/problems/task.ts";
import { clusteredPoint } from "./scatter.ts";
import { coordinateInstance, MAX_NODES } from "./tables.ts";

const CENTRES = [
  [0.2, 0.25],
  [0.78, 0.24],
  [0.5, 0.75],
];

/** The paper's recipe (appendix B): three Gaussian clusters clipped to the unit square, to six decimal places. */
function generate(seed: number, { n }: { n: number }): InstanceFiles {
  const random = createRandom("tsp", seed);
  const points = Array.from({ length: n }, () => clusteredPoint(random, CENTRES));
  return coordinateInstance("SCALED_2D", points);
}

export const generator: Generator<"n"> = {
  sizes: { n: { description: "nodes", default: 350, min: 1, max: MAX_NODES } },
  generate,
};
