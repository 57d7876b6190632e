import type { Graph } from "../../max-cut/kit/graph.ts";

/** An independent set that knows what stands in the way of each other vertex. */
export class Selection {
  readonly graph: Graph;
  readonly chosen: Uint8Array;
  /** How many of a vertex's neighbours are chosen. */
  readonly tightness: Int32Array;
  /** The exclusive or of those neighbours, which is the neighbour itself if there is only one. */
  readonly blocker: Int32Array;
  size = 0;

  constructor(graph: Graph, chosen: Uint8Array) {
    this.graph = graph;
    this.chosen = new Uint8Array(graph.n);
    this.tightness = new Int32Array(graph.n);
    this.blocker = new Int32Array(graph.n);
    for (let vertex = 0; vertex < graph.n; vertex++) if (chosen[vertex]) this.toggle(vertex);
  }

  isFree(vertex: number): boolean {
    return this.tightness[vertex] === 0 && !this.chosen[vertex];
  }

  /** Drops a chosen vertex, or adds a free one. */
  toggle(vertex: number): void {
    const { tightness, blocker, chosen } = this;
    const { starts, neighbours } = this.graph;
    const change = 1 - 2 * chosen[vertex];
    chosen[vertex] ^= 1;
    this.size += change;
    for (let slot = starts[vertex], end = starts[vertex + 1]; slot < end; slot++) {
      const other = neighbours[slot];
      tightness[other] += change;
      blocker[other] ^= vertex;
    }
  }

  /** A chosen neighbour of a vertex that has one. */
  blockerOf(vertex: number): number {
    if (this.tightness[vertex] === 1) return this.blocker[vertex];
    let slot = this.graph.starts[vertex];
    while (!this.chosen[this.graph.neighbours[slot]]) slot++;
    return this.graph.neighbours[slot];
  }

  /** Adds a vertex that is not chosen, and drops its chosen neighbours. */
  force(vertex: number): void {
    while (this.tightness[vertex] > 0) this.toggle(this.blockerOf(vertex));
    this.toggle(vertex);
  }
}

/** The two methods by which a search engine keeps the best of these flags. */
export function memoryOf(chosen: Uint8Array): { remember(): void; remembered(): Uint8Array } {
  const best = chosen.slice();
  return { remember: () => best.set(chosen), remembered: () => best };
}
