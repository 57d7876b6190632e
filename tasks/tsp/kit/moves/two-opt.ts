import type { Improve, Workspace } from "./descent.ts";

/** Replaces the edges (a, b) and (c, d) by (a, c) and (b, d), where c is a candidate of a. */
export function twoOptMoves({ tour, distance, candidates, active }: Workspace): Improve {
  const { width, nodes, distances } = candidates;

  const improve = (a: number, forward: boolean): number => {
    const b = tour.step(a, forward);
    const removed = distance(a, b);
    // In an improving move one new edge is shorter than the old edge beside it, so longer ones need no look.
    for (let slot = a * width; slot < (a + 1) * width && distances[slot] < removed; slot++) {
      const c = nodes[slot];
      const d = tour.step(c, forward);
      const gain = removed + distance(c, d) - distances[slot] - distance(b, d);
      if (gain <= 0) continue;
      tour.reverse(a, b, c);
      active.wake([a, b, c, d]);
      return gain;
    }
    return 0;
  };
  return (node) => improve(node, true) || improve(node, false);
}
