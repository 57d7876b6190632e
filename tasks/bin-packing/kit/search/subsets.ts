export const MOST_ITEMS = 8;
const MOST_CHOSEN = 3;

const bitCount = (mask: number): number => mask.toString(2).replaceAll("0", "").length;

/** The subsets as bit masks, rising, so that those of the first k items come first. */
export const MASKS = Int32Array.from(Array(2 ** MOST_ITEMS).keys()).filter((mask) => bitCount(mask) <= MOST_CHOSEN);
/** For each subset but the empty one: its last item, and the subset without it. */
const LAST = MASKS.map((mask) => 31 - Math.clz32(mask));
const REST = MASKS.map((mask, subset) => MASKS.indexOf(mask ^ (1 << LAST[subset])));
const COUNTS = Int32Array.from(
  { length: MOST_ITEMS + 1 },
  (_, items) => MASKS.filter((mask) => mask < 2 ** items).length,
);

/** The total sizes and prices of the subsets of up to three among the first items of a list, in the order of `MASKS`. */
export class Subsets {
  count = 1;
  readonly sizes = new Float64Array(MASKS.length);
  readonly prices = new Float64Array(MASKS.length);

  list(items: number[], first: number, sizes: Int32Array, prices: Float64Array): void {
    this.count = COUNTS[first];
    for (let subset = 1; subset < this.count; subset++) {
      const item = items[LAST[subset]];
      this.sizes[subset] = this.sizes[REST[subset]] + sizes[item];
      this.prices[subset] = this.prices[REST[subset]] + prices[item];
    }
  }
}

/** Subsets that can be searched by size. */
export class RankedSubsets extends Subsets {
  readonly #rising = new Float64Array(MASKS.length);
  /** By rank: the dearest subset up to there. */
  readonly #dearest = new Int32Array(MASKS.length);

  rank(): void {
    const rising = this.#rising;
    const dearest = this.#dearest;
    for (let subset = 1; subset < this.count; subset++) {
      let rank = subset;
      for (; rising[rank - 1] > this.sizes[subset]; rank--) {
        rising[rank] = rising[rank - 1];
        dearest[rank] = dearest[rank - 1];
      }
      rising[rank] = this.sizes[subset];
      dearest[rank] = subset;
    }
    for (let rank = 1; rank < this.count; rank++) {
      if (this.prices[dearest[rank]] <= this.prices[dearest[rank - 1]]) dearest[rank] = dearest[rank - 1];
    }
  }

  dearestWithin(room: number): number {
    let low = 0;
    for (let span = this.count; span > 1; ) {
      const half = span >> 1;
      low += half & -Number(this.#rising[low + half] <= room);
      span -= half;
    }
    return this.#dearest[low];
  }
}
