import type { Random } from "../../../../src/kit/index.ts";
import type { Workspace } from "./descent.ts";
import { moveSegment } from "./or-opt.ts";

const MAX_SEGMENT_LENGTH = 3;

/** Draws a move that adds a candidate edge, and makes it if it loses at most `tolerance`. Returns the added length. */
export function randomMove({ tour, distance, candidates }: Workspace, random: Random, tolerance: number): number {
  const slot = random.below(candidates.nodes.length);
  const first = Math.floor(slot / candidates.width);
  const target = candidates.nodes[slot];
  // One draw settles the direction, the side of the target, and the segment's length, where 0 stands for 2-opt.
  const draw = random.below(4 * (MAX_SEGMENT_LENGTH + 1));
  const forward = (draw & 1) === 0;
  const segmentLength = Math.min(draw >> 2, tour.order.length - 3);
  const before = tour.step(first, !forward);

  if (segmentLength === 0) {
    const beside = tour.step(target, !forward);
    const added = candidates.distances[slot] + distance(before, beside);
    const loss = added - distance(before, first) - distance(target, beside);
    if (loss > tolerance || target === before) return 0;
    tour.reverse(first, before, target);
    return loss;
  }

  let last = first;
  for (let size = 1; size < segmentLength; size++) last = tour.step(last, forward);
  const after = tour.step(last, forward);
  const beside = tour.step(target, (draw & 2) === 0);
  const added = candidates.distances[slot] + distance(last, beside) + distance(before, after);
  const loss = added - distance(before, first) - distance(last, after) - distance(target, beside);
  if (loss > tolerance || beside === first || beside === last || tour.isOnPath(target, first, last, forward)) return 0;
  moveSegment(tour, first, last, forward, target, beside);
  return loss;
}
