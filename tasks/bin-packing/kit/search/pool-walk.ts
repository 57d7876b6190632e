import type { Random, Walk } from "../../../../src/kit/index.ts";
import { type Bins, type Items, loadOf } from "../items.ts";
import { MASKS, MOST_ITEMS, RankedSubsets, Subsets } from "./subsets.ts";
import { drawToFront, exchange, Workspace } from "./workspace.ts";

const ITEMS_PER_BIN = 6;
/** The pool is tried in two bins only up to this many items, since that takes all of its subsets. */
const MOST_TO_SPLIT = 12;
/** Of a price: a smaller gain is rounding. */
const NOISE = 1e-12;

/**
 * Small markups keep the bins full, and large ones get past items that no full bin can take. Which is needed depends
 * on the instance, so phases of growing length try each in turn, from fresh prices.
 */
const MARKUP_FACTORS = [1, 30, 0.2, 5];
/** In rises of prices. */
const FIRST_PHASE = 300;
const PHASE_GROWTH = 1.25;

/**
 * After Buljubašić and Vasquez's consistent neighbourhood search. Three bins are emptied into a pool, which trades items
 * with the other bins until it fits in two. Prices take the place of their tabu list: a bin makes any trade that
 * raises its worth, and when none can, what is left in the pool gets dearer.
 */
export class PoolWalk implements Walk<Bins> {
  readonly #items: Items;
  readonly #random: Random;
  readonly #markup: number;
  readonly #space: Workspace;
  readonly #prices: Float64Array;
  readonly #offered = new RankedSubsets();
  readonly #returned = new Subsets();
  #pool: number[] = [];
  #bin = 0;
  #idle = 0;
  #phase = 0;
  #rises = 0;
  #started = false;

  constructor(items: Items, bins: Bins, markup: number, random: Random) {
    this.#items = items;
    this.#random = random;
    this.#markup = markup;
    this.#space = new Workspace(items, random.shuffle(bins));
    this.#prices = Float64Array.from(items.sizes);
  }

  step(): number {
    const { bins } = this.#space;
    if (!this.#started) {
      this.#started = true;
      return bins.length;
    }
    if (this.#pool.length === 0) {
      this.#pool = Array.from({ length: Math.min(3, bins.length) }, () => this.#space.removeLightest()).flat();
    } else if (this.#idle >= bins.length) {
      this.#raisePrices();
    } else {
      this.#bin = (this.#bin + 1) % bins.length;
      this.#idle++;
      if (!this.#trade(this.#bin)) return Infinity;
    }
    if (this.#packPool()) return bins.length;
    this.#idle = 0;
    const shown = drawToFront(this.#pool, MOST_ITEMS, this.#random);
    this.#offered.list(this.#pool, shown, this.#items.sizes, this.#prices);
    this.#offered.rank();
    return Infinity;
  }

  remember(): void {
    this.#space.remember();
  }

  remembered(): Bins {
    return this.#space.remembered();
  }

  #raisePrices(): void {
    const { sizes } = this.#items;
    if (++this.#rises > FIRST_PHASE * PHASE_GROWTH ** this.#phase) {
      this.#phase++;
      this.#rises = 0;
      this.#prices.set(sizes);
    }
    const markup = this.#markup * MARKUP_FACTORS[this.#phase % MARKUP_FACTORS.length];
    for (const item of this.#pool) this.#prices[item] += markup * sizes[item] * this.#random.next();
  }

  /** Makes the bin's most gainful trade with the pool, if it has one. */
  #trade(bin: number): boolean {
    const { bins, loads } = this.#space;
    const { capacity, sizes } = this.#items;
    const offered = this.#offered;
    const returned = this.#returned;
    returned.list(bins[bin], drawToFront(bins[bin], ITEMS_PER_BIN, this.#random), sizes, this.#prices);
    const room = capacity - loads[bin];
    let bestGain = 0;
    let leaving = 0;
    let entering = 0;
    for (let subset = 0; subset < returned.count; subset++) {
      const dearest = offered.dearestWithin(room + returned.sizes[subset]);
      const gain = offered.prices[dearest] - (1 + NOISE) * returned.prices[subset];
      if (gain > bestGain) {
        bestGain = gain;
        leaving = subset;
        entering = dearest;
      }
    }
    if (bestGain === 0) return false;
    exchange(bins[bin], MASKS[leaving], this.#pool, MASKS[entering]);
    loads[bin] += offered.sizes[entering] - returned.sizes[leaving];
    return true;
  }

  /** Moves the pool into two new bins, if it fits. */
  #packPool(): boolean {
    const halves = splitInTwo(this.#items, this.#pool);
    if (!halves) return false;
    for (const bin of halves) this.#space.add(bin);
    this.#pool = [];
    return true;
  }
}

/** Shares out all but the first few items evenly, and tries every way of adding those. */
function splitInTwo({ capacity, sizes }: Items, pool: number[]): Bins | undefined {
  const total = loadOf(sizes, pool);
  if (total > 2 * capacity) return undefined;
  if (total <= capacity) return [pool];
  const tried = Math.min(MOST_TO_SPLIT, pool.length - 1);
  const isFirst = pool.map(() => false);
  let load = 0;
  for (let place = tried, shared = 0; place < pool.length; shared += sizes[pool[place++]]) {
    isFirst[place] = 2 * load <= shared;
    if (isFirst[place]) load += sizes[pool[place]];
  }
  for (let code = 1; load > capacity || total - load > capacity; code++) {
    if (code >= 1 << tried) return undefined;
    const place = 31 - Math.clz32(code & -code);
    isFirst[place] = !isFirst[place];
    load += isFirst[place] ? sizes[pool[place]] : -sizes[pool[place]];
  }
  return [pool.filter((_, place) => isFirst[place]), pool.filter((_, place) => !isFirst[place])];
}
