import type { Random, Walk } from "../../../src/kit/index.ts";
import type { Cut } from "./cut.ts";

/** Gains are sorted into at most this many levels on either side of 0. Small whole gains get one each. */
const MAX_LEVEL = 1024;
const SHORTEST_TENURE = 3;
const NONE = -1;

/** Fiduccia and Mattheyses's buckets: a doubly linked list of vertices for each level of gain. */
class Buckets {
  readonly #n: number;
  /** The lists are rings. The node n + level stands at the head of each. */
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  #top = 0;

  constructor(n: number) {
    this.#n = n;
    this.#next = new Int32Array(n + 2 * MAX_LEVEL + 1).map((_, node) => node);
    this.#previous = this.#next.slice();
  }

  insert(vertex: number, scaledGain: number): void {
    const level = Math.max(0, Math.min(2 * MAX_LEVEL, (scaledGain + MAX_LEVEL + 0.5) | 0));
    const head = this.#n + level;
    const first = this.#next[head];
    this.#next[vertex] = first;
    this.#previous[vertex] = head;
    this.#next[head] = this.#previous[first] = vertex;
    if (level > this.#top) this.#top = level;
  }

  remove(vertex: number): void {
    this.#next[this.#previous[vertex]] = this.#next[vertex];
    this.#previous[this.#next[vertex]] = this.#previous[vertex];
  }

  /** The newest or the oldest vertex of the highest level. There must be one. */
  best(newest: boolean): number {
    while (this.#next[this.#n + this.#top] >= this.#n) this.#top--;
    return (newest ? this.#next : this.#previous)[this.#n + this.#top];
  }
}

interface TabuSettings {
  /** The longest tenure, and the vertices that a breakout flips, as parts of all vertices. */
  tenure: number;
  jump: number;
  /** The steps without a new best cut before a breakout, for each vertex. */
  patience: number;
}

/** One-flip tabu search. When it stalls it breaks out, as in Benlic and Hao's search, from the best cut. */
export function tabuWalk(cut: Cut, random: Random, { tenure, jump, patience }: TabuSettings): Walk<Uint8Array> {
  const { n, starts, neighbours, weights, typicalGain } = cut.data;
  const scale = typicalGain < MAX_LEVEL / 16 && weights.every(Number.isInteger) ? 1 : MAX_LEVEL / 16 / typicalGain;
  const tenures = Math.min(n - 1, SHORTEST_TENURE + Math.ceil(tenure * n));
  const buckets = new Buckets(n);
  const isTabu = new Uint8Array(n);
  // The vertices that come free at a step form a list, which begins at that step's place in a ring.
  const firstFreed = new Int32Array(tenures + 1).fill(NONE);
  const nextFreed = new Int32Array(n);
  const best = cut.side.slice();
  let now = 0;
  let stalled = 0;
  for (let vertex = 0; vertex < n; vertex++) buckets.insert(vertex, scale * cut.gain(vertex));

  const resort = (vertex: number): void => {
    if (isTabu[vertex]) return;
    buckets.remove(vertex);
    buckets.insert(vertex, scale * cut.gain(vertex));
  };
  const flip = (vertex: number): void => {
    cut.flip(vertex);
    resort(vertex);
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) resort(neighbours[slot]);
  };
  const breakOut = (): void => {
    for (let vertex = 0; vertex < n; vertex++) if (cut.side[vertex] !== best[vertex]) flip(vertex);
    for (let count = 0; count < jump * n; count++) flip(random.below(n));
    stalled = 0;
  };

  return {
    step() {
      if (++stalled > patience * n) breakOut();
      now = (now + 1) % firstFreed.length;
      for (let vertex = firstFreed[now]; vertex !== NONE; vertex = nextFreed[vertex]) {
        isTabu[vertex] = 0;
        buckets.insert(vertex, scale * cut.gain(vertex));
      }
      const vertex = buckets.best(random.next() < 0.5);
      const freed = (now + Math.min(tenures, SHORTEST_TENURE + random.below(tenures))) % firstFreed.length;
      firstFreed[now] = NONE;
      nextFreed[vertex] = firstFreed[freed];
      firstFreed[freed] = vertex;
      buckets.remove(vertex);
      isTabu[vertex] = 1;
      flip(vertex);
      return -cut.weight;
    },
    remember() {
      best.set(cut.side);
      stalled = 0;
    },
    remembered: () => best,
  };
}
