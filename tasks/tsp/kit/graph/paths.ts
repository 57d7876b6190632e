const NONE = -1;

/** Disjoint paths that cover all nodes, and grow edge by edge. At first each node is a path of its own. */
export class Paths {
  /** The two neighbours of each node. */
  readonly #links: Int32Array;
  /** For the end of a path, its other end. */
  readonly #otherEnd: Int32Array;

  constructor(n: number) {
    this.#links = new Int32Array(2 * n).fill(NONE);
    this.#otherEnd = new Int32Array(n).map((_, node) => node);
  }

  isEnd(node: number): boolean {
    return this.#links[2 * node + 1] === NONE;
  }

  otherEnd(end: number): number {
    return this.#otherEnd[end];
  }

  /** Adds the edge, unless it would make a branch or a cycle. */
  join(from: number, to: number): void {
    if (!this.isEnd(from) || !this.isEnd(to) || this.#otherEnd[from] === to) return;
    this.#links[2 * from + (this.#links[2 * from] === NONE ? 0 : 1)] = to;
    this.#links[2 * to + (this.#links[2 * to] === NONE ? 0 : 1)] = from;
    const first = this.#otherEnd[from];
    const last = this.#otherEnd[to];
    this.#otherEnd[first] = last;
    this.#otherEnd[last] = first;
  }

  ends(): number[] {
    return [...this.#otherEnd.keys()].filter((node) => this.isEnd(node));
  }

  /** The nodes of one path, from this end to the other. */
  walk(end: number): Int32Array {
    const nodes: number[] = [];
    for (let node = end, previous = NONE; node !== NONE; ) {
      nodes.push(node);
      const next = this.#links[2 * node + (this.#links[2 * node] === previous ? 1 : 0)];
      previous = node;
      node = next;
    }
    return Int32Array.from(nodes);
  }
}
