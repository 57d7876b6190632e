import type { Countdown } from "../../../src/kit/index.ts";
import { type Bins, firstAtMost, type Kinds } from "./items.ts";

/** Best fit decreasing. */
export function bestFit(capacity: number, { sizes, members }: Kinds): Bins {
  const bins: Bins = [];
  // The room in the bins that can still take an item, falling, and those bins.
  const rooms: number[] = [];
  const open: Bins = [];
  for (const [kind, size] of sizes.entries()) {
    for (const item of members[kind]) {
      const tightest = firstAtMost(rooms, size - 1) - 1;
      const [room] = tightest < 0 ? [capacity] : rooms.splice(tightest, 1);
      const [bin]: Bins = tightest < 0 ? [[]] : open.splice(tightest, 1);
      if (tightest < 0) bins.push(bin);
      bin.push(item);
      if (room - size < sizes[sizes.length - 1]) continue;
      const place = firstAtMost(rooms, room - size - 1);
      rooms.splice(place, 0, room - size);
      open.splice(place, 0, bin);
    }
  }
  return bins;
}

/** First fit decreasing, which is the same as filling one bin after another with the largest items that fit. */
export function firstFit(capacity: number, kinds: Kinds): Bins {
  return minimumSlack(capacity, kinds, 0, { secondsLeft: () => 0 });
}

/**
 * Gupta and Ho's minimum bin slack, in Fleszar and Hindi's form: each bin takes the largest item left, and the fullest
 * completion among `effort` further tries. Once the time is up, it takes the first.
 */
export function minimumSlack(capacity: number, kinds: Kinds, effort: number, clock: Countdown): Bins {
  const stock = new Stock(kinds);
  const bins: Bins = [];
  while (stock.largest(capacity, 0) >= 0) {
    const tries = clock.secondsLeft() > 0 ? effort : 0;
    bins.push(fullestBin(stock, capacity, tries).map((kind) => stock.take(kind)));
  }
  return bins;
}

/** A depth-first search, largest kinds first. */
function fullestBin(stock: Stock, capacity: number, tries: number): number[] {
  const { sizes, counts } = stock;
  const path: number[] = [];
  let fullest = path;
  let leastRoom = capacity;
  let room = capacity;
  let from = 0;
  for (let tried = 0; ; tried++) {
    for (let kind = stock.largest(room, from); kind >= 0; kind = stock.largest(room, kind)) {
      path.push(kind);
      counts[kind]--;
      room -= sizes[kind];
    }
    if (room < leastRoom) [fullest, leastRoom] = [path.slice(), room];
    if (leastRoom === 0 || tried === tries || path.length === 1) break;
    const dropped = path[path.length - 1];
    path.pop();
    counts[dropped]++;
    room += sizes[dropped];
    from = dropped + 1;
  }
  for (const kind of path) counts[kind]++;
  return fullest;
}

/** The items that are not yet packed. */
class Stock {
  readonly sizes: number[];
  /** By kind. A search may lower them for a while. */
  readonly counts: Int32Array;
  readonly #members: number[][];
  /** Leads from a kind that is used up towards the next that is not. */
  readonly #skip: Int32Array;

  constructor({ sizes, members }: Kinds) {
    this.sizes = sizes;
    this.#members = members;
    this.counts = Int32Array.from(members, ({ length }) => length);
    this.#skip = new Int32Array(sizes.length + 1).map((_, kind) => kind);
  }

  /** The first kind from `from` on that is in stock and fits, or −1. */
  largest(room: number, from: number): number {
    const skip = this.#skip;
    for (let kind = Math.max(from, firstAtMost(this.sizes, room)); kind < this.sizes.length; kind++) {
      for (; skip[kind] !== kind; kind = skip[kind]) skip[kind] = skip[skip[kind]];
      if (kind < this.sizes.length && this.counts[kind] > 0) return kind;
    }
    return -1;
  }

  take(kind: number): number {
    if (--this.counts[kind] === 0) this.#skip[kind] = kind + 1;
    return this.#members[kind][this.counts[kind]];
  }
}
