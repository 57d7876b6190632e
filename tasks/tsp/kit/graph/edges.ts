import type { Candidates } from "./candidates.ts";

export type Edge = [from: number, to: number];

/** Undirected edges, each held once. */
export class EdgeSet {
  readonly #n: number;
  readonly #keys = new Set<number>();

  constructor(n: number) {
    this.#n = n;
  }

  get size(): number {
    return this.#keys.size;
  }

  add(from: number, to: number): void {
    this.#keys.add(this.#key(from, to));
  }

  addTour(tour: Int32Array): void {
    for (let index = 0; index < tour.length; index++) this.add(tour[index], tour[(index + 1) % tour.length]);
  }

  addCandidates({ width, nodes }: Candidates): void {
    for (let slot = 0; slot < nodes.length; slot++) this.add(Math.floor(slot / width), nodes[slot]);
  }

  toArray(): Edge[] {
    return Array.from(this.#keys, (key) => [Math.floor(key / this.#n), key % this.#n]);
  }

  #key(from: number, to: number): number {
    return Math.min(from, to) * this.#n + Math.max(from, to);
  }
}
