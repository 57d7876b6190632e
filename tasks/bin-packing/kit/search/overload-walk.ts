import type { Random, Walk } from "../../../../src/kit/index.ts";
import type { Bins, Items } from "../items.ts";
import { drawToFront, exchange, Workspace } from "./workspace.ts";

const ITEMS_PER_BIN = 4;

/**
 * Squeezes the items into one bin fewer, and works off the excess by dealing out the items of two bins anew. Deals
 * between bins that are not overfull cost nothing, and keep changing what the overfull ones can be offered.
 */
export class OverloadWalk implements Walk<Bins> {
  readonly #items: Items;
  readonly #random: Random;
  readonly #focus: number;
  readonly #space: Workspace;
  readonly #overfull: number[] = [];
  /** What moving each dealt item to the other bin adds to the first. */
  readonly #shifts = new Float64Array(2 * ITEMS_PER_BIN);
  #started = false;

  constructor(items: Items, bins: Bins, focus: number, random: Random) {
    this.#items = items;
    this.#random = random;
    this.#focus = focus;
    this.#space = new Workspace(items, bins);
  }

  step(tolerance: number): number {
    const random = this.#random;
    const { bins } = this.#space;
    if (!this.#started) this.#started = true;
    else if (this.#overfull.length === 0) this.#dissolveBin();
    else {
      const focused = random.next() < this.#focus;
      const one = focused ? random.pick(this.#overfull) : random.below(bins.length);
      const other = random.below(bins.length);
      if (one !== other) this.#deal(one, other, focused ? tolerance : 0);
    }
    return this.#overfull.length === 0 ? bins.length : Infinity;
  }

  remember(): void {
    this.#space.remember();
  }

  remembered(): Bins {
    return this.#space.remembered();
  }

  #dissolveBin(): void {
    const { bins, loads } = this.#space;
    for (const item of this.#space.removeLightest()) {
      let lightest = 0;
      for (let bin = 1; bin < bins.length; bin++) if (loads[bin] < loads[lightest]) lightest = bin;
      bins[lightest].push(item);
      this.#addLoad(lightest, this.#items.sizes[item]);
    }
  }

  /** Makes the deal with the least excess that changes the bins, if that adds at most `tolerance`. */
  #deal(one: number, other: number, tolerance: number): void {
    const { capacity, sizes } = this.#items;
    const { bins, loads } = this.#space;
    const shifts = this.#shifts;
    const own = drawToFront(bins[one], ITEMS_PER_BIN, this.#random);
    const foreign = drawToFront(bins[other], ITEMS_PER_BIN, this.#random);
    for (let place = 0; place < own; place++) shifts[place] = -sizes[bins[one][place]];
    for (let place = 0; place < foreign; place++) shifts[own + place] = sizes[bins[other][place]];

    // Moving everything only renames the bins, so one item stays if all are dealt.
    const dealt = own + foreign - Number(own === bins[one].length && foreign === bins[other].length);
    const room = capacity - loads[one];
    const otherRoom = capacity - loads[other];
    let least = Math.max(0, -room) + Math.max(0, -otherRoom) + tolerance;
    let ties = 0;
    let chosen = 0;
    let chosenShift = 0;
    let shift = 0;
    // A Gray code moves one item from each deal to the next.
    for (let code = 1; code < 1 << dealt; code++) {
      const place = 31 - Math.clz32(code & -code);
      shift += shifts[place];
      shifts[place] = -shifts[place];
      if (shift - room > least || -shift - otherRoom > least) continue;
      const excess = Math.max(0, shift - room) + Math.max(0, -shift - otherRoom);
      if (excess > least) continue;
      ties = excess < least ? 1 : ties + 1;
      least = excess;
      if (ties > 1 && this.#random.below(ties) > 0) continue;
      chosen = code ^ (code >> 1);
      chosenShift = shift;
    }
    if (chosen === 0) return;
    exchange(bins[one], chosen & ((1 << own) - 1), bins[other], chosen >> own);
    this.#addLoad(one, chosenShift);
    this.#addLoad(other, -chosenShift);
  }

  #addLoad(bin: number, load: number): void {
    const { loads } = this.#space;
    const { capacity } = this.#items;
    const was = loads[bin] > capacity;
    loads[bin] += load;
    if (was === loads[bin] > capacity) return;
    if (was) this.#overfull.splice(this.#overfull.indexOf(bin), 1);
    else this.#overfull.push(bin);
  }
}
