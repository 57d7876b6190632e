import { sum } from "../../../src/kit/sum.ts";
import type { Items } from "./items.ts";

const MAX_PARTS = 20;

/** The better of two bounds, each of which weighs the items so that no bin can weigh more than 1. */
export function quickBound(items: Items): number {
  return Math.max(martelloToth(items), feketeSchepers(items));
}

/** L2: for each threshold, smaller items weigh nothing, and those that leave less room than it weigh a whole bin. */
export function martelloToth({ n, capacity, sizes }: Items): number {
  const rising = sizes.toSorted();
  let weight = sum(rising);
  let bound = rising.filter((size) => 2 * size > capacity).length;
  let large = n - 1;
  for (let small = 0; small < n && 2 * rising[small] <= capacity; small++) {
    for (; rising[large] > capacity - rising[small]; large--) weight += capacity - rising[large];
    bound = Math.max(bound, Math.ceil(weight / capacity));
    weight -= rising[small];
  }
  return bound;
}

/** Rounds sizes down to whole parts of a bin, which tells when only so many items fit in one. */
function feketeSchepers({ capacity, sizes }: Items): number {
  let bound = 0;
  for (let parts = 1; parts <= MAX_PARTS; parts++) {
    let weight = 0;
    for (let item = 0; item < sizes.length; item++) {
      const stretched = (parts + 1) * sizes[item];
      weight += stretched % capacity === 0 ? parts * sizes[item] : Math.floor(stretched / capacity) * capacity;
    }
    bound = Math.max(bound, Math.ceil(weight / (parts * capacity)));
  }
  return bound;
}
