import type { Random } from "../../../../src/kit/index.ts";
import type { MipData } from "../problem.ts";
import { termsOf } from "../sparse.ts";

/** Continuous variables cost the solver little, so a region may have this many, or ten for each integer one. */
const FEW_CONTINUOUS = 2000;
/** The most of a region that one row may fill, so that a long row does not use it up. */
const SHARE_OF_ONE_ROW = 0.35;

/**
 * The variables to set free: `seeds`, and those near them in the constraint graph, up to `size` integer ones. Short
 * rows tie their variables closely, and go first.
 */
export function regionAround(
  { linear, integers, continuous }: MipData,
  best: Float64Array,
  seeds: number[],
  size: number,
  random: Random,
): number[] {
  if (size >= integers.length) return [...integers, ...continuous];
  const { rows, columns, integer, lower, upper } = linear;
  const isFree = new Uint8Array(best.length);
  const isReached = new Uint8Array(linear.rowLower.length);
  const frontier: number[] = [];
  const free: [continuous: number[], integer: number[]] = [[], []];
  const room = [Math.max(FEW_CONTINUOUS, 10 * size), size];
  const add = (variable: number): boolean => {
    const kind = integer[variable];
    if (isFree[variable] || lower[variable] === upper[variable] || free[kind].length >= room[kind]) return false;
    isFree[variable] = 1;
    free[kind].push(variable);
    for (const row of termsOf(columns, variable)[0]) {
      if (!isReached[row]) frontier.push(row);
      isReached[row] = 1;
    }
    return true;
  };
  const lengthAt = (slot: number): number => rows.starts[frontier[slot] + 1] - rows.starts[frontier[slot]];

  seeds.forEach(add);
  while (free[1].length < size) {
    if (frontier.length === 0) {
      add(random.pick(integers));
      continue;
    }
    // Squaring favours the rows that were reached early, which keeps the region compact.
    const [one, other] = [random.next(), random.next()].map((draw) => Math.floor(draw ** 2 * frontier.length));
    const [row] = frontier.splice(lengthAt(one) <= lengthAt(other) ? one : other, 1);
    const members = random.shuffle(Array.from(termsOf(rows, row)[0]));
    // Nothing in a row can change unless some of the variables that are in use are free.
    const [used, unused] = [members.filter((at) => best[at] !== 0), members.filter((at) => best[at] === 0)];
    for (const group of [used, unused]) {
      const limit = free[1].length + (group === used ? 0.5 : 1) * SHARE_OF_ONE_ROW * size;
      for (const variable of group) if (!integer[variable] || free[1].length < limit) add(variable);
    }
  }
  return [...free[1], ...(continuous.length <= room[0] ? continuous : free[0])];
}

/** A random integer variable, by preference one that is in use and costs something. */
export function seedOf({ linear, integers }: MipData, best: Float64Array, random: Random): number {
  const merit = (variable: number): number => (best[variable] === 0 ? 0 : linear.cost[variable] === 0 ? 1 : 2);
  const drawn = Array.from({ length: 1 + random.below(30) }, () => random.pick(integers));
  return drawn.reduce((chosen, variable) => (merit(variable) > merit(chosen) ? variable : chosen));
}
