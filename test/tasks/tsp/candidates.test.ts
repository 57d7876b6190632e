import { expect, test } from "vitest";
import { KdTree } from "../../../tasks/tsp/kit/graph/kd-tree.ts";
import { Shortlist } from "../../../tasks/tsp/kit/graph/shortlist.ts";
import { coordinateInstance } from "../../../tasks/tsp/tables.ts";
import { dataOf, identity, randomInstance } from "./support.ts";

test.for(["EUC_2D", "EUC_3D"])("the k-d tree finds what a full scan finds under %s", (rule) => {
  const { n, axes = [] } = dataOf(randomInstance(rule, 200));
  const tree = new KdTree(axes);
  const found = new Shortlist(5);
  for (const node of identity(n)) {
    const gap = (other: number) => Math.hypot(...axes.map((axis) => axis[other] - axis[node]));
    const others = identity(n)
      .toSpliced(node, 1)
      .sort((one, other) => gap(one) - gap(other));
    for (const quadrant of [-1, 0, 1, 2, 3]) {
      tree.search(node, found, quadrant);
      const expected = others.filter((other) => quadrant < 0 || tree.quadrant(node, other) === quadrant);
      expect([...found.take()]).toEqual(expected.slice(0, 5));
    }
  }
});

test.for(["EUC_2D", "GEO", "EXPLICIT"])("candidates under %s are distinct others, from the nearest on", (rule) => {
  const { n, distance, candidates } = dataOf(randomInstance(rule, 60));
  const { width, nodes, distances } = candidates(6);
  for (const node of identity(n)) {
    const partners = [...nodes.subarray(node * width, (node + 1) * width)];
    const lengths = partners.map((other) => distance(node, other));
    expect(new Set([node, ...partners]).size).toBe(7);
    expect([...distances.subarray(node * width, (node + 1) * width)]).toEqual(lengths.toSorted((a, b) => a - b));
    expect(lengths[0]).toBe(
      Math.min(
        ...identity(n)
          .toSpliced(node, 1)
          .map((other) => distance(node, other)),
      ),
    );
  }
});

test("candidates reach from one cluster to another", () => {
  const points = identity(100).map((node) => [(node % 7) + (node < 50 ? 0 : 1000), node % 11]);
  const { width, nodes } = dataOf(coordinateInstance("EUC_2D", points)).candidates(5);
  expect(nodes.subarray(0, 50 * width).some((other) => other >= 50)).toBe(true);
});
