import type { Countdown } from "../../../../src/kit/index.ts";
import type { Candidates } from "../graph/candidates.ts";
import type { Distance } from "../metric.ts";
import type { Tour } from "./tour.ts";

/** What a neighbourhood works on. */
export interface Workspace {
  tour: Tour;
  distance: Distance;
  candidates: Candidates;
  active: ActiveNodes;
}

/** Makes one improving move at a node, wakes the nodes whose edges changed, and returns the gain: 0 if there is none. */
export type Improve = (node: number) => number;

/** A queue of the nodes where a move may have become possible: the complement of Bentley's don't-look bits. */
export class ActiveNodes {
  readonly #ring: Int32Array;
  readonly #isActive: Uint8Array;
  #head = 0;
  size = 0;

  constructor(n: number) {
    this.#ring = new Int32Array(n);
    this.#isActive = new Uint8Array(n);
  }

  wake(nodes: ArrayLike<number>): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (this.#isActive[node]) continue;
      this.#isActive[node] = 1;
      this.#ring[(this.#head + this.size++) % this.#ring.length] = node;
    }
  }

  take(): number {
    const node = this.#ring[this.#head];
    this.#head = (this.#head + 1) % this.#ring.length;
    this.size--;
    this.#isActive[node] = 0;
    return node;
  }
}

const NODES_BETWEEN_CLOCK_READS = 32;

/** Improves at active nodes until none is left or the time is up, and returns the total gain. */
export function descend(active: ActiveNodes, improve: Improve, clock: Countdown): number {
  let gain = 0;
  for (let visits = 1; active.size > 0; visits++) {
    if (visits % NODES_BETWEEN_CLOCK_READS === 0 && clock.secondsLeft() <= 0) break;
    gain += improve(active.take());
  }
  return gain;
}
