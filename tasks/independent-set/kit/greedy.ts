import type { Random } from "../../../src/kit/index.ts";
import { type Graph, verticesOf } from "../../max-cut/kit/graph.ts";
import { Selection } from "./selection.ts";

/** A graph that loses vertices, with those that remain in bins by degree. */
class Remainder {
  readonly graph: Graph;
  readonly chosen: Uint8Array;
  readonly gone: Uint8Array;
  readonly degree: Int32Array;
  /** For each degree, vertices that have had it. Stale entries are passed over. */
  readonly #bins: number[][];
  #low = 0;
  #high: number;

  constructor(graph: Graph, random: Random) {
    this.graph = graph;
    this.chosen = new Uint8Array(graph.n);
    this.gone = new Uint8Array(graph.n);
    this.degree = new Int32Array(graph.n).map((_, vertex) => graph.starts[vertex + 1] - graph.starts[vertex]);
    this.#high = this.degree.reduce((most, degree) => Math.max(most, degree), 0);
    this.#bins = Array.from({ length: this.#high + 1 }, () => []);
    for (const vertex of random.shuffle(verticesOf(graph))) this.#bins[this.degree[vertex]].push(vertex);
  }

  /** A vertex of the least degree, or −1 if none remains. */
  sparsest(): number {
    while (this.#low <= this.#high && this.#topOf(this.#low) < 0) this.#low++;
    return this.#low <= this.#high ? this.#topOf(this.#low) : -1;
  }

  /** A vertex of the greatest degree. One must remain. */
  densest(): number {
    while (this.#topOf(this.#high) < 0) this.#high--;
    return this.#topOf(this.#high);
  }

  discard(vertex: number): void {
    const { starts, neighbours } = this.graph;
    this.gone[vertex] = 1;
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
      const other = neighbours[slot];
      if (this.gone[other]) continue;
      this.#bins[--this.degree[other]].push(other);
      this.#low = Math.min(this.#low, this.degree[other]);
    }
  }

  choose(vertex: number): void {
    const { starts, neighbours } = this.graph;
    this.chosen[vertex] = this.gone[vertex] = 1;
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
      if (!this.gone[neighbours[slot]]) this.discard(neighbours[slot]);
    }
  }

  #topOf(degree: number): number {
    const bin = this.#bins[degree];
    for (; bin.length > 0; bin.pop()) {
      const vertex = bin[bin.length - 1];
      if (!this.gone[vertex] && this.degree[vertex] === degree) return vertex;
    }
    return -1;
  }
}

/**
 * Chooses a vertex of the least degree while that is at most `limit`, and otherwise discards one of the greatest.
 * Without a limit this is the minimum-degree greedy. With a limit of 1 every choice is a safe reduction, and it is
 * Chang, Li and Zhang's reducing and peeling.
 */
export function greedySet(graph: Graph, random: Random, limit = Infinity): Uint8Array {
  const remainder = new Remainder(graph, random);
  for (let vertex = remainder.sparsest(); vertex >= 0; vertex = remainder.sparsest()) {
    if (remainder.degree[vertex] <= limit) remainder.choose(vertex);
    else remainder.discard(remainder.densest());
  }
  // A discarded vertex may have lost all of its neighbours later.
  const selection = new Selection(graph, remainder.chosen);
  for (let vertex = 0; vertex < graph.n; vertex++) if (selection.isFree(vertex)) selection.toggle(vertex);
  return selection.chosen;
}
