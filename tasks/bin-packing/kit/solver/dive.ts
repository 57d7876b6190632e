import { solverFits } from "../../../../src/kit/highs.ts";
import type { Countdown, Random } from "../../../../src/kit/index.ts";
import { bestFit } from "../constructions.ts";
import { type Bins, firstAtMost, type Items, type Kinds, kindsOf } from "../items.ts";
import { type Order, type Pattern, TOLERANCE } from "./pricing.ts";
import { coarsened, relax } from "./relaxation.ts";

/** The items of these bins as an order, and the bins as its patterns. */
export function orderOf(items: Items, bins: Bins): { kinds: Kinds; order: Order; patterns: Pattern[] } {
  const kinds = kindsOf(items, bins.flat());
  const { sizes, members } = kinds;
  const order = { capacity: items.capacity, sizes, demands: members.map(({ length }) => length) };
  return { kinds, order, patterns: patternsOf(items, kinds, bins) };
}

function patternsOf({ sizes }: Items, kinds: Kinds, bins: Bins): Pattern[] {
  return bins.map((bin) => bin.map((item) => firstAtMost(kinds.sizes, sizes[item])).sort((one, other) => one - other));
}

/**
 * Repacks some bins: solves the relaxation, fixes the patterns that it uses whole or else one that it uses most, and
 * goes on with the rest. Returns the best packing on the way, and a bound for these items.
 */
export async function dive(
  items: Items,
  bins: Bins,
  random: Random,
  clock: Countdown,
): Promise<{ bins: Bins; bound: number }> {
  const { kinds, order, patterns: given } = orderOf(items, bins);
  const grid = coarsened(order, Math.ceil);
  const result = { bins, bound: 0 };
  const fixed: Bins = [];
  let patterns = given;
  while (kinds.members.some(({ length }) => length > 0)) {
    const demands = kinds.members.map(({ length }) => length);
    const { bound, columns } = await relax({ ...grid, demands }, patterns, clock);
    if (fixed.length === 0 && grid.capacity === order.capacity) result.bound = bound;
    if (columns.length === 0 || fixed.length + bound >= result.bins.length) break;

    const drawn = columns.map((column) => ({ ...column, merit: column.use * (1 + random.next()) }));
    const favourite = drawn.reduce((best, column) => (column.merit > best.merit ? column : best));
    // With no time for another solve, every use is rounded to the nearest.
    const allowance = solverFits(clock) ? TOLERANCE : 0.5;
    const whole = columns.flatMap(({ pattern, use }) => Array<Pattern>(Math.floor(use + allowance)).fill(pattern));
    for (const pattern of whole.length > 0 ? whole : [favourite.pattern]) {
      const bin = pattern.flatMap((kind) => kinds.members[kind].splice(-1));
      if (bin.length > 0) fixed.push(bin);
    }

    const rest = bestFit(items.capacity, kinds);
    if (fixed.length + rest.length <= result.bins.length) result.bins = [...fixed, ...rest];
    const inStock = (kind: number, place: number, pattern: Pattern): boolean =>
      place - pattern.indexOf(kind) < kinds.members[kind].length;
    patterns = [...columns.map(({ pattern }) => pattern.filter(inStock)), ...patternsOf(items, kinds, rest)];
  }
  return result;
}
