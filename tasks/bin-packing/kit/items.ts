import { Cells, parameter, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";

export interface Items {
  n: number;
  capacity: number;
  sizes: Int32Array;
}

/** The items of each bin. */
export type Bins = number[][];

/** Keeps the sum of two loads within 32 bits. */
export const MAX_CAPACITY = 1e9;

/** Throws, naming the cause, if the tables are not those of statement.md. */
export function readItems(instance: Instance): Items {
  const n = parameter(instance, "n", whole(1));
  const capacity = parameter(instance, "capacity", whole(1, MAX_CAPACITY));
  const items = new Cells(instance, "items").countedBy("n").numbered();
  return { n, capacity, sizes: items.integers("size", 1, capacity) };
}

export function loadOf(sizes: Int32Array, items: number[]): number {
  let load = 0;
  for (const item of items) load += sizes[item];
  return load;
}

/** Items of one size are interchangeable: they are of one kind. */
export interface Kinds {
  /** By kind, falling. */
  sizes: number[];
  /** By kind. */
  members: number[][];
}

export function kindsOf({ sizes }: Items, items: Iterable<number> = sizes.keys()): Kinds {
  const bySize = new Map<number, number[]>();
  for (const item of items) {
    const members = bySize.get(sizes[item]);
    if (members) members.push(item);
    else bySize.set(sizes[item], [item]);
  }
  const falling = [...bySize].sort(([one], [other]) => other - one);
  return { sizes: falling.map(([size]) => size), members: falling.map(([, members]) => members) };
}

/** The first place in a falling list whose value is at most `limit`, or else its length. */
export function firstAtMost(falling: number[], limit: number): number {
  let low = 0;
  let high = falling.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (falling[middle] > limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function fullestFirst({ sizes }: Items, bins: Bins): Bins {
  const weighed = bins.map((bin) => ({ bin, load: loadOf(sizes, bin) }));
  return weighed.sort((one, other) => other.load - one.load).map(({ bin }) => bin);
}
