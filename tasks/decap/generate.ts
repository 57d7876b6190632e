import { createRandom } from "../../src/kit/random.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import type { Generator } from "../../src/problems/task.ts";
import { fullEffect, MAX_SIDE } from "./kit/grid.ts";
import { gridInstance, type TypeRow } from "./tables.ts";

/** The paper's types, with effects counted in thousandths so that they are whole. The last is the strongest. */
const TYPES: TypeRow[] = [
  { cost: 1, strength: 1400, radius: 1.25 },
  { cost: 2.1, strength: 2600, radius: 2.25 },
  { cost: 3.8, strength: 4300, radius: 3.5 },
  { cost: 6.4, strength: 7000, radius: 5.25 },
];
const REQUIRED_SHARE = 0.22;
const JITTER = 0.06;

/** The paper's recipe (appendix B). As there, a target's random weight cancels but for rounding. */
function generate(seed: number, { side }: { side: number }): InstanceFiles {
  const random = createRandom("decap", seed);
  const centre = (side - 1) / 2;
  const requirements = Array.from({ length: side * side }, (_, target) => {
    const [dx, dy] = [(target % side) - centre, Math.floor(target / side) - centre];
    const outwards = side > 1 ? Math.sqrt((dx * dx + dy * dy) / 2) / centre : 0;
    const full = fullEffect({ width: side, height: side }, TYPES[TYPES.length - 1], target);
    const weight = 1 + JITTER * (2 * random.next() - 1);
    return Math.round(weight * Math.round((REQUIRED_SHARE * (0.9 + 0.2 * outwards) * full) / weight));
  });
  return gridInstance(side, TYPES, requirements);
}

export const generator: Generator<"side"> = {
  sizes: { side: { description: "cells along each side of the grid", default: 30, min: 1, max: MAX_SIDE } },
  generate,
};
