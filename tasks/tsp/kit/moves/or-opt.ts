import type { Improve, Workspace } from "./descent.ts";
import type { Tour } from "./tour.ts";

/** Moves a segment of up to `maxLength` nodes, either way round, so that one of its ends meets a candidate. */
export function orOptMoves({ tour, distance, candidates, active }: Workspace, maxLength: number): Improve {
  const { width, nodes, distances } = candidates;
  const longest = Math.min(maxLength, tour.order.length - 3);

  const improve = (first: number, forward: boolean): number => {
    const before = tour.step(first, !forward);
    for (let length = 1, last = first; length <= longest; length++, last = tour.step(last, forward)) {
      const after = tour.step(last, forward);
      const saved = distance(before, first) + distance(last, after) - distance(before, after);
      for (let slot = first * width; slot < (first + 1) * width && distances[slot] < saved; slot++) {
        const target = nodes[slot];
        if (tour.isOnPath(target, first, last, forward)) continue;
        for (let side = 0; side < 2; side++) {
          const beside = tour.step(target, side === 0);
          const gain = saved + distance(target, beside) - distances[slot] - distance(last, beside);
          if (gain <= 0 || beside === first || beside === last) continue;
          moveSegment(tour, first, last, forward, target, beside);
          active.wake([before, first, last, after, target, beside]);
          return gain;
        }
      }
    }
    return 0;
  };
  return (node) => improve(node, true) || improve(node, false);
}

/** Puts the path from `first` to `last` between the adjacent nodes `target` and `beside`, with `first` at `target`. */
export function moveSegment(
  tour: Tour,
  first: number,
  last: number,
  forward: boolean,
  target: number,
  beside: number,
): void {
  const before = tour.step(first, !forward);
  const after = tour.step(last, forward);
  // Whichever of the two comes first when walking on from the segment.
  const near = tour.step(target, forward) === beside ? target : beside;
  tour.reverse(before, first, near);
  tour.reverse(before, near, after);
  if (near === target) tour.reverse(near, last, first);
}
