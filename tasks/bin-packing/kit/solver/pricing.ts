/** The kinds in one bin, each as often as it occurs, largest first. */
export type Pattern = number[];

/** Items to pack, by kind. */
export interface Order {
  capacity: number;
  /** Falling. */
  sizes: number[];
  demands: number[];
}

interface Pricing {
  /** No bin is worth more. */
  highest: number;
  /** Those worth more than 1 among the dearest bins of each largest kind, dearest first. */
  patterns: Pattern[];
}

/** Above the solver's own, so that a pattern that it already has is never found again. */
export const TOLERANCE = 1e-6;

/** Lots of 1, 2, 4, … items, which can make up any number of a kind that fits in a bin. */
export function lotsOf({ capacity, sizes, demands }: Order): { kind: number; count: number }[] {
  const lots = [];
  for (const [kind, size] of sizes.entries()) {
    let left = Math.min(demands[kind], Math.floor(capacity / size));
    for (let count = 1; left > 0; left -= count, count *= 2) lots.push({ kind, count: Math.min(count, left) });
  }
  return lots;
}

/** The bounded knapsack, by dynamic programming over the load. */
export function dearestPatterns(order: Order, prices: Float64Array): Pricing {
  const { capacity, sizes } = order;
  const lots = lotsOf(order).filter(({ kind }) => prices[kind] > 0);
  const width = capacity + 1;
  const worth = new Float64Array(width);
  const taken = new Uint8Array(lots.length * width);
  const candidates: { lot: number; value: number }[] = [];
  // Small kinds go first, so that each lot is completed from smaller ones alone, and no kind is used too often.
  for (let lot = lots.length - 1; lot >= 0; lot--) {
    const { kind, count } = lots[lot];
    const size = count * sizes[kind];
    const price = count * prices[kind];
    candidates.push({ lot, value: worth[capacity - size] + price });
    // Whatever is still to come is no smaller than this kind, so more room is never asked about.
    for (let room = capacity - sizes[kind]; room >= size; room--) {
      const value = worth[room - size] + price;
      if (value <= worth[room]) continue;
      worth[room] = value;
      taken[lot * width + room] = 1;
    }
  }

  const patternFrom = (first: number): Pattern => {
    const pattern: Pattern = [];
    for (let lot = first, room = capacity; lot < lots.length; lot++) {
      if (lot > first && !taken[lot * width + room]) continue;
      const { kind, count } = lots[lot];
      for (let copy = 0; copy < count; copy++) pattern.push(kind);
      room -= count * sizes[kind];
    }
    return pattern;
  };
  const gainful = candidates.filter(({ value }) => value > 1 + TOLERANCE).sort((one, other) => other.value - one.value);
  return { highest: gainful[0]?.value ?? 1 + TOLERANCE, patterns: gainful.map(({ lot }) => patternFrom(lot)) };
}
