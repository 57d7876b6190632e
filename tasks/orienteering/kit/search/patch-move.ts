import type { Random } from "../../../../src/kit/index.ts";
import { type Circuit, OUTSIDE } from "../circuit.ts";
import { PlaceFinder } from "../places.ts";
import { NEIGHBOURS, type OrienteeringData } from "../problem.ts";
import type { Move } from "./small-moves.ts";
import type { Toll } from "./toll.ts";

/**
 * Ruin and recreate on a patch of up to `largest` adjacent nodes, visited or not. The first node of a cluster never
 * pays for its detour, so prizes are overrated by a random factor, and what does not pay in the end is dropped again.
 */
export function patchMove(data: OrienteeringData, circuit: Circuit, toll: Toll, random: Random, largest: number): Move {
  const { n, prize } = data;
  const candidates = data.candidates(NEIGHBOURS);
  const finder = new PlaceFinder(circuit, candidates);
  const patch = new Int32Array(n);
  /** The number of the last patch that each node was in. */
  const patchOf = new Float64Array(n);
  let patches = 0;

  /** Breadth first through the candidate lists, and then shuffled. Returns the number of nodes. */
  const grow = (size: number): number => {
    const { width, nodes } = candidates;
    let count = 1;
    patch[0] = 1 + random.below(n - 1);
    patchOf[0] = patchOf[patch[0]] = ++patches;
    for (let index = 0; index < count && count < size; index++) {
      for (let slot = patch[index] * width; slot < (patch[index] + 1) * width && count < size; slot++) {
        if (patchOf[nodes[slot]] === patches) continue;
        patchOf[nodes[slot]] = patches;
        patch[count++] = nodes[slot];
      }
    }
    for (let last = count - 1; last > 0; last--) {
      const other = random.below(last + 1);
      const node = patch[other];
      patch[other] = patch[last];
      patch[last] = node;
    }
    return count;
  };

  /** Returns a node after which the ring now has a gap, or OUTSIDE if the patch was not visited. */
  const ruin = (count: number): number => {
    let gap = OUTSIDE;
    for (let index = 0; index < count; index++) {
      if (!circuit.has(patch[index])) continue;
      gap = circuit.previous[patch[index]];
      circuit.remove(patch[index]);
    }
    return gap;
  };

  const recreate = (count: number, knownGap: number): void => {
    const optimism = 1 / (1 - random.next());
    let gap = knownGap;
    for (let index = 0; index < count; index++) {
      const node = patch[index];
      finder.lookNear(node);
      if (gap !== OUTSIDE) finder.consider(node, gap);
      else if (finder.before === OUTSIDE) finder.lookEverywhere(node);
      if (gap === OUTSIDE) gap = finder.before;
      if (optimism * prize[node] >= toll.rate(circuit.length) * finder.detour) circuit.insert(node, finder.before);
    }
    for (let index = 0; index < count; index++) {
      const node = patch[index];
      if (circuit.has(node) && prize[node] < toll.rate(circuit.length) * circuit.saving(node)) circuit.remove(node);
    }
  };

  return (tolerance) => {
    const { length, collected } = circuit;
    const count = grow(2 + random.below(random.next() * largest));
    recreate(count, ruin(count));
    if (toll.of(length, circuit.length - length) + collected - circuit.collected <= tolerance) circuit.commit();
    else circuit.rollBack();
  };
}
