import { createRandom } from "../../src/kit/random.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import type { Generator } from "../../src/problems/task.ts";
import { MAX_CAPACITY } from "./kit/items.ts";
import { MAX_ITEMS, packingInstance } from "./tables.ts";

type Size = "n" | "capacity";

const SMALLEST = 20;
const LARGEST = 100;
const CAPACITY = 150;

/** The paper's recipe (appendix B), which is Falkenauer's uniform class. Sizes grow in proportion to the capacity. */
function generate(seed: number, { n, capacity }: Record<Size, number>): InstanceFiles {
  const random = createRandom("bin-packing", seed);
  const [least, most] = [SMALLEST, LARGEST].map((size) => Math.round((size * capacity) / CAPACITY));
  const sizes = Array.from({ length: n }, () => least + random.below(most - least + 1));
  return packingInstance(capacity, sizes);
}

export const generator: Generator<Size> = {
  sizes: {
    n: { description: "items", default: 1000, min: 1, max: MAX_ITEMS },
    capacity: { description: "units in a bin", default: CAPACITY, min: 10, max: MAX_CAPACITY },
  },
  generate,
};
