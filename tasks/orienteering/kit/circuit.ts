import type { Distance } from "../../tsp/kit/metric.ts";
import type { Orienteering } from "./instance.ts";

export const OUTSIDE = -1;

/** A ring through the depot and some other nodes, which may be longer than the limit. */
export class Circuit {
  /** OUTSIDE for a node that is not visited. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The first `size` are the visited nodes, in no order but with the depot first. */
  readonly members: Int32Array;
  size = 1;
  length = 0;
  collected: number;

  readonly #distance: Distance;
  readonly #prize: Float64Array;
  readonly #placeInMembers: Int32Array;
  /** For each change, the node and the one before it if it was removed, or OUTSIDE if it was inserted. */
  readonly #journal: number[] = [];
  #journalEnd = 0;

  constructor({ n, distance, prize }: Orienteering, tour: number[]) {
    this.#distance = distance;
    this.#prize = prize;
    this.next = new Int32Array(n).fill(OUTSIDE, 1);
    this.previous = new Int32Array(n);
    this.members = new Int32Array(n);
    this.#placeInMembers = new Int32Array(n);
    this.collected = prize[0];
    for (const node of tour.slice(1)) this.#link(node, this.previous[0]);
  }

  has(node: number): boolean {
    return this.next[node] !== OUTSIDE;
  }

  /** How much shorter the ring would be without the node. */
  saving(node: number): number {
    return this.#bend(this.previous[node], node, this.next[node]);
  }

  /** How much longer the ring would be with the node after `before`. */
  detour(node: number, before: number): number {
    return this.#bend(before, node, this.next[before]);
  }

  insert(node: number, before: number): void {
    this.#journal[this.#journalEnd++] = node;
    this.#journal[this.#journalEnd++] = OUTSIDE;
    this.#link(node, before);
  }

  remove(node: number): void {
    this.#journal[this.#journalEnd++] = node;
    this.#journal[this.#journalEnd++] = this.previous[node];
    this.#unlink(node);
  }

  commit(): void {
    this.#journalEnd = 0;
  }

  /** Takes back the insertions and removals since the last `commit`. */
  rollBack(): void {
    while (this.#journalEnd > 0) {
      const before = this.#journal[--this.#journalEnd];
      const node = this.#journal[--this.#journalEnd];
      if (before === OUTSIDE) this.#unlink(node);
      else this.#link(node, before);
    }
  }

  /** A 2-opt move, for good: joins the two nodes, and the two that followed them. It turns the shorter side round. */
  join(one: number, other: number): void {
    const { next, previous } = this;
    const distance = this.#distance;
    let fromOne = one;
    let fromOther = other;
    while (fromOne !== other && fromOther !== one) {
      fromOne = next[fromOne];
      fromOther = next[fromOther];
    }
    const before = fromOne === other ? one : other;
    const last = one + other - before;
    const first = next[before];
    const after = next[last];
    this.length += distance(before, last) + distance(first, after) - distance(before, first) - distance(last, after);
    for (let node = first; node !== after; node = previous[node]) {
      const following = next[node];
      next[node] = previous[node];
      previous[node] = following;
    }
    next[before] = last;
    previous[last] = before;
    next[first] = after;
    previous[after] = first;
  }

  /** The tour as it is, or as it was when `next` was copied. */
  tour(next = this.next): number[] {
    const tour = [0];
    for (let node = next[0]; node !== 0; node = next[node]) tour.push(node);
    return tour;
  }

  #bend(before: number, node: number, after: number): number {
    return this.#distance(node, before) + this.#distance(node, after) - this.#distance(before, after);
  }

  #link(node: number, before: number): void {
    const after = this.next[before];
    this.length += this.#bend(before, node, after);
    this.collected += this.#prize[node];
    this.next[before] = this.previous[after] = node;
    this.previous[node] = before;
    this.next[node] = after;
    this.#placeInMembers[node] = this.size;
    this.members[this.size++] = node;
  }

  #unlink(node: number): void {
    this.length -= this.saving(node);
    this.collected -= this.#prize[node];
    this.next[this.previous[node]] = this.next[node];
    this.previous[this.next[node]] = this.previous[node];
    this.next[node] = OUTSIDE;
    const moved = this.members[--this.size];
    this.members[this.#placeInMembers[node]] = moved;
    this.#placeInMembers[moved] = this.#placeInMembers[node];
  }
}
