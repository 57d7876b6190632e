import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { quickBound } from "./bounds.ts";
import { type Bins, type Items, loadOf, readItems } from "./items.ts";

export interface PackingData extends Items {
  /** No packing has fewer bins. A step that proves more may raise it. */
  bound: number;
}

export type PackingContext = StepContext<PackingData, Bins>;

export const problem: Problem<PackingData, Bins> = {
  sense: "min",
  read(instance) {
    const items = readItems(instance);
    return { ...items, bound: quickBound(items) };
  },
  objective({ n, capacity, sizes }, bins) {
    const packed = new Uint8Array(n);
    let count = 0;
    for (const bin of bins) {
      for (const item of bin) {
        if (packed[item]++ !== 0) throw new Error(`The offered packing repeats or invents item ${item}.`);
      }
      if (loadOf(sizes, bin) > capacity) throw new Error(`The offered packing overfills the bin of item ${bin[0]}.`);
      if (bin.length > 0) count++;
    }
    if (packed.includes(0)) throw new Error(`The offered packing misses item ${packed.indexOf(0)}.`);
    return count;
  },
  copy: (bins) => bins.filter((bin) => bin.length > 0).map((bin) => bin.slice()),
  format: (bins) => ({ bins }),
};
