import type { Random } from "../../../src/kit/index.ts";
import { Cut } from "./cut.ts";

/** The vertices to flip in order to turn one cut into the other, or into its mirror image if that is nearer. */
export function differences(one: Uint8Array, other: Uint8Array): number[] {
  const byAgreement: number[][] = [[], []];
  for (let vertex = 0; vertex < one.length; vertex++) byAgreement[one[vertex] ^ other[vertex]].push(vertex);
  return byAgreement[0].length < byAgreement[1].length ? byAgreement[0] : byAgreement[1];
}

/**
 * Partition crossover, after Tinós, Whitley and Chicano. The vertices on which the parents differ fall into connected
 * pieces that do not interact, so each piece is taken from the parent that cuts it better. Where that only gives a
 * parent back, the differing vertices get random sides instead, as in Wu and Hao's memetic search.
 */
export function crossover(one: Cut, other: Cut, random: Random): Uint8Array {
  const { n, starts, neighbours } = one.data;
  const child = new Cut(one.data, one.side.slice());
  const differing = differences(one.side, other.side);
  const pending = new Uint8Array(n);
  for (const vertex of differing) pending[vertex] = 1;
  for (const root of differing) {
    if (!pending[root]) continue;
    pending[root] = 0;
    const piece = [root];
    const before = child.weight;
    for (const vertex of piece) {
      child.flip(vertex);
      for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
        if (pending[neighbours[slot]]) piece.push(neighbours[slot]);
        pending[neighbours[slot]] = 0;
      }
    }
    if (child.weight < before) for (const vertex of piece) child.flip(vertex);
  }
  if (child.weight <= Math.max(one.weight, other.weight)) {
    for (const vertex of differing) child.side[vertex] = random.below(2);
  }
  return child.side;
}
