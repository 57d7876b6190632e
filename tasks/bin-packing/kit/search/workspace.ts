import type { Random } from "../../../../src/kit/index.ts";
import { type Bins, type Items, loadOf } from "../items.ts";

/** Bins that a search changes in place, with their loads and a copy of the best packing. */
export class Workspace {
  readonly bins: Bins;
  readonly loads: Float64Array;
  readonly #sizes: Int32Array;
  readonly #rememberedBin: Int32Array;
  #rememberedCount = 0;

  constructor({ n, sizes }: Items, bins: Bins) {
    this.bins = bins;
    this.loads = Float64Array.from(bins, (bin) => loadOf(sizes, bin));
    this.#sizes = sizes;
    this.#rememberedBin = new Int32Array(n);
  }

  add(bin: number[]): void {
    this.loads[this.bins.push(bin) - 1] = loadOf(this.#sizes, bin);
  }

  /** Takes out the bin with the least load. The last bin gets its place. */
  removeLightest(): number[] {
    const { bins, loads } = this;
    const last = bins.length - 1;
    let lightest = last;
    for (let bin = 0; bin < last; bin++) if (loads[bin] < loads[lightest]) lightest = bin;
    const removed = bins[lightest];
    bins[lightest] = bins[last];
    loads[lightest] = loads[last];
    bins.pop();
    return removed;
  }

  remember(): void {
    const { bins } = this;
    this.#rememberedCount = bins.length;
    for (let bin = 0; bin < bins.length; bin++) for (const item of bins[bin]) this.#rememberedBin[item] = bin;
  }

  remembered(): Bins {
    const bins = Array.from({ length: this.#rememberedCount }, (): number[] => []);
    for (let item = 0; item < this.#rememberedBin.length; item++) bins[this.#rememberedBin[item]].push(item);
    return bins;
  }
}

/** Moves look at the first few items of a list only. This brings a random `count` there, and returns how many. */
export function drawToFront(items: number[], count: number, random: Random): number {
  if (items.length <= count) return items.length;
  for (let place = 0; place < count; place++) {
    const drawn = place + random.below(items.length - place);
    const item = items[drawn];
    items[drawn] = items[place];
    items[place] = item;
  }
  return count;
}

/** Swaps the items at the places that two bit masks name. */
export function exchange(one: number[], oneMask: number, other: number[], otherMask: number): void {
  // What arrives goes behind every place that `otherMask` names, so those places hold until their turn.
  transfer(one, oneMask, other);
  transfer(other, otherMask, one);
}

function transfer(from: number[], mask: number, to: number[]): void {
  for (let place = 31 - Math.clz32(mask); place >= 0; place--) {
    if (((mask >> place) & 1) === 0) continue;
    to.push(from[place]);
    from[place] = from[from.length - 1];
    from.pop();
  }
}
