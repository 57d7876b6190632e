import type { Metric } from "../metric.ts";
import { KdTree } from "./kd-tree.ts";
import { Shortlist } from "./shortlist.ts";

export const MAX_NEIGHBOURS = 16;

/** Each node's promising partners, nearest first. Those of `node` fill the `width` slots from `node * width`. */
export interface Candidates {
  width: number;
  nodes: Int32Array;
  distances: Float64Array;
}

/** Candidate lists of any width up to `MAX_NEIGHBOURS`, built on first use. */
export function candidateLists(metric: Metric): (neighbours: number) => Candidates {
  const fullWidth = Math.min(MAX_NEIGHBOURS, metric.n - 1);
  const lists = new Map<number, Candidates>();
  let ranked: Int32Array | undefined;
  return (neighbours) => {
    const width = Math.min(Math.floor(neighbours), fullWidth);
    ranked ??= metric.axes ? rankByQuadrant(metric.axes, fullWidth) : rankByDistance(metric, fullWidth);
    const list = lists.get(width) ?? narrow(metric, ranked, fullWidth, width);
    lists.set(width, list);
    return list;
  };
}

/** The first `width` partners of each node in `ranked`, sorted by distance. */
function narrow({ n, distance }: Metric, ranked: Int32Array, fullWidth: number, width: number): Candidates {
  const nodes = new Int32Array(n * width);
  const distances = new Float64Array(n * width);
  const sorted = new Shortlist(width);
  for (let node = 0; node < n; node++) {
    for (let rank = 0; rank < width; rank++) {
      const other = ranked[node * fullWidth + rank];
      sorted.add(other, distance(node, other));
    }
    nodes.set(sorted.take(), node * width);
    for (let slot = node * width; slot < (node + 1) * width; slot++) distances[slot] = distance(node, nodes[slot]);
  }
  return { width, nodes, distances };
}

function rankByDistance({ n, distance }: Metric, width: number): Int32Array {
  const ranked = new Int32Array(n * width);
  const nearest = new Shortlist(width);
  for (let node = 0; node < n; node++) {
    for (let other = 0; other < n; other++) if (other !== node) nearest.add(other, distance(node, other));
    ranked.set(nearest.take(), node * width);
  }
  return ranked;
}

/**
 * Ranks the nearest node, then the nearest of each quadrant, then the rest by distance. Nearest neighbours alone never
 * leave a cluster, whereas a node on its rim has a quadrant that looks across to the next one.
 */
function rankByQuadrant(axes: Float64Array[], width: number): Int32Array {
  const n = axes[0].length;
  const tree = new KdTree(axes);
  const ranked = new Int32Array(n * width);
  const rankedFor = new Int32Array(n).fill(-1);
  const around = new Shortlist(width);
  const across = new Shortlist(1);
  let count = 0;
  const rank = (node: number, other: number) => {
    if (count === width || rankedFor[other] === node) return;
    rankedFor[other] = node;
    ranked[node * width + count++] = other;
  };

  for (let node = 0; node < n && width > 0; node++) {
    count = 0;
    tree.search(node, around);
    const nearest = around.take();
    let quadrantsSeen = 0;
    for (let index = 0; index < width; index++) {
      const bit = 1 << tree.quadrant(node, nearest[index]);
      if (!(quadrantsSeen & bit)) rank(node, nearest[index]);
      quadrantsSeen |= bit;
    }
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      if (quadrantsSeen & (1 << quadrant)) continue;
      tree.search(node, across, quadrant);
      for (const other of across.take()) rank(node, other);
    }
    for (let index = 0; index < width; index++) rank(node, nearest[index]);
  }
  return ranked;
}
