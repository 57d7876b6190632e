import type { Candidates } from "../../tsp/kit/graph/candidates.ts";
import { type Circuit, OUTSIDE } from "./circuit.ts";

/** The cheapest place is nearly always beside one of this many nearest visited nodes. */
const MAX_PARTNERS = 5;

/** Finds where a node that is not visited would cost least. */
export class PlaceFinder {
  /** The node that it would follow, or OUTSIDE while no place is known. */
  before = OUTSIDE;
  detour = Infinity;
  readonly #circuit: Circuit;
  readonly #candidates: Candidates;

  constructor(circuit: Circuit, candidates: Candidates) {
    this.#circuit = circuit;
    this.#candidates = candidates;
  }

  /** Starts a search, with the places on both sides of the node's visited candidates. */
  lookNear(node: number): void {
    const { next, previous } = this.#circuit;
    const { width, nodes } = this.#candidates;
    this.before = OUTSIDE;
    this.detour = Infinity;
    for (let slot = node * width, found = 0; slot < (node + 1) * width && found < MAX_PARTNERS; slot++) {
      const partner = nodes[slot];
      if (next[partner] === OUTSIDE) continue;
      this.consider(node, partner);
      this.consider(node, previous[partner]);
      found++;
    }
  }

  lookEverywhere(node: number): void {
    const { members, size } = this.#circuit;
    for (let index = 0; index < size; index++) this.consider(node, members[index]);
  }

  consider(node: number, before: number): void {
    const detour = this.#circuit.detour(node, before);
    if (detour >= this.detour) return;
    this.detour = detour;
    this.before = before;
  }
}
