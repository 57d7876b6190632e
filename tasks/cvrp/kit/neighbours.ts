import { KdTree } from "../../tsp/kit/graph/kd-tree.ts";
import { Shortlist } from "../../tsp/kit/graph/shortlist.ts";
import type { Metric } from "../../tsp/kit/metric.ts";

const WIDTH = 64;
/** Up to here, looking at every node is as quick as a tree. */
const MAX_SCANNED_NODES = 300;

/** The customers nearest to a customer, nearest first. The depot's list has them all. Each is built on first use. */
export function neighbourLists({ n, distance, axes }: Metric): (node: number) => Int32Array {
  const lists = new Array<Int32Array | undefined>(n).fill(undefined);
  const tree = axes && n > MAX_SCANNED_NODES ? new KdTree(axes) : undefined;
  const nearest = new Shortlist(WIDTH);

  const build = (node: number): Int32Array => {
    if (node === 0) {
      const reach = Float64Array.from(lists.keys(), (other) => distance(0, other));
      return Int32Array.from(lists.keys())
        .subarray(1)
        .sort((one, other) => reach[one] - reach[other]);
    }
    if (tree) tree.search(node, nearest);
    else for (let other = 1; other < n; other++) if (other !== node) nearest.add(other, distance(node, other));
    return nearest.take().filter((other) => other !== 0);
  };
  return (node) => (lists[node] ??= build(node));
}
