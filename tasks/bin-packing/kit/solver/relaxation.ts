import { type Countdown, Mip } from "../../../../src/kit/index.ts";
import { dearestPatterns, lotsOf, type Order, type Pattern, TOLERANCE } from "./pricing.ts";

interface Relaxation {
  /** The order needs at least this many bins. */
  bound: number;
  /** The patterns that are worth keeping, with how often each is used. Empty if time ran out before any solve. */
  columns: { pattern: Pattern; use: number }[];
}

/** Of the knapsack's table. */
const MAX_CELLS = 2e7;
const MAX_LOADS = 2e5;
const PATTERNS_PER_ROUND = 100;
/** A pattern worth less than this is unlikely to be used again. */
const WORTH_KEEPING = 0.97;

/** The order on a grid that is coarse enough for the knapsack. Rounded up its bins are feasible; down, its bound holds. */
export function coarsened(order: Order, round: (size: number) => number): Order {
  const unit = Math.ceil(order.capacity / Math.min(MAX_LOADS, MAX_CELLS / lotsOf(order).length));
  const capacity = Math.floor(order.capacity / unit);
  return { ...order, capacity, sizes: order.sizes.map((size) => Math.min(capacity, round(size / unit))) };
}

/**
 * Gilmore and Gomory's relaxation by column generation, from patterns that cover the order. It stops once rounding up
 * is settled. The solver is given the dual, where a pattern is a row, because a `Mip` keeps its basis for new rows.
 */
export async function relax(order: Order, start: Pattern[], clock: Countdown): Promise<Relaxation> {
  const { capacity, sizes, demands } = order;
  const mip = new Mip("max");
  for (const demand of demands) mip.continuous(demand, 0, demand > 0 ? Infinity : 0);
  const patterns: Pattern[] = [];
  const known = new Set<string>();
  const add = (pattern: Pattern): void => {
    if (known.has(pattern.join())) return;
    known.add(pattern.join());
    patterns.push(pattern);
    const kinds = [...new Set(pattern)];
    const counts = kinds.map((kind) => pattern.lastIndexOf(kind) - pattern.indexOf(kind) + 1);
    mip.row(-Infinity, 1, kinds, counts);
  };
  for (const pattern of start) add(pattern);

  const volume = demands.reduce((total, demand, kind) => total + demand * sizes[kind], 0);
  const result: Relaxation = { bound: Math.ceil(volume / capacity), columns: [] };
  for (let solved = -1; solved < patterns.length; ) {
    solved = patterns.length;
    const { best, duals } = await mip.solve(clock);
    if (!best || !duals) break;
    const prices = best.values;
    result.columns = patterns
      .map((pattern, row) => ({ pattern, use: Math.abs(duals[row]) }))
      .filter(({ pattern }) => pattern.reduce((worth, kind) => worth + prices[kind], 0) > WORTH_KEEPING);
    if (roundUp(best.objective) <= result.bound) break;
    const pricing = dearestPatterns(order, prices);
    // Farley's bound: scaled down until no bin is worth more than 1, any prices are feasible.
    result.bound = Math.max(result.bound, roundUp(best.objective / pricing.highest));
    if (roundUp(best.objective) <= result.bound) break;
    for (const pattern of pricing.patterns.slice(0, PATTERNS_PER_ROUND)) add(pattern);
  }
  return result;
}

function roundUp(bins: number): number {
  return Math.ceil(bins - TOLERANCE);
}
