/** The undirected graphs of max-cut and of independent set. */
import { Cells, parameter, whole } from "../../../src/kit/cells.ts";
import type { Instance, Random } from "../../../src/kit/index.ts";

export const MAX_VERTICES = 200_000;
export const MAX_EDGES = 2_000_000;

export interface Graph {
  n: number;
  /** Edge e joins `from[e]` and `to[e]`. */
  from: Int32Array;
  to: Int32Array;
  /** The neighbours of v fill the slots `starts[v]` to `starts[v + 1] − 1`. */
  starts: Int32Array;
  neighbours: Int32Array;
  /** The edge in each slot. */
  edges: Int32Array;
}

export function graphOf(n: number, from: Int32Array, to: Int32Array): Graph {
  const starts = new Int32Array(n + 1);
  for (let edge = 0; edge < from.length; edge++) {
    starts[from[edge] + 1]++;
    starts[to[edge] + 1]++;
  }
  for (let vertex = 0; vertex < n; vertex++) starts[vertex + 1] += starts[vertex];
  const nextSlot = starts.slice();
  const neighbours = new Int32Array(2 * from.length);
  const edges = new Int32Array(2 * from.length);
  for (let edge = 0; edge < from.length; edge++) {
    const out = nextSlot[from[edge]]++;
    const back = nextSlot[to[edge]]++;
    neighbours[out] = to[edge];
    neighbours[back] = from[edge];
    edges[out] = edges[back] = edge;
  }
  return { n, from, to, starts, neighbours, edges };
}

/** Throws unless the graph is simple. A caller that reads more of the table of edges hands it in. */
export function readGraph(instance: Instance, table = new Cells(instance, "edges")): Graph {
  const n = parameter(instance, "n", whole(1, MAX_VERTICES));
  table.oneRowEach(parameter(instance, "m", whole(0, MAX_EDGES)), "edges");
  const graph = graphOf(n, table.integers("u", 0, n - 1), table.integers("v", 0, n - 1));
  const lastSeenFrom = new Int32Array(n).fill(-1);
  for (let vertex = 0; vertex < n; vertex++) {
    for (let slot = graph.starts[vertex]; slot < graph.starts[vertex + 1]; slot++) {
      const other = graph.neighbours[slot];
      if (other === vertex || lastSeenFrom[other] === vertex) {
        const flaw = other === vertex ? `joins ${vertex} to itself` : `repeats the edge ${vertex}-${other}`;
        table.fail(graph.edges[slot], flaw);
      }
      lastSeenFrom[other] = vertex;
    }
  }
  return graph;
}

export function verticesOf({ n }: Graph): Int32Array {
  return new Int32Array(n).map((_, vertex) => vertex);
}

export function neighboursOf({ starts, neighbours }: Graph, vertex: number): Int32Array {
  return neighbours.subarray(starts[vertex], starts[vertex + 1]);
}

/**
 * `size` vertices in breadth-first order from a random one, along the edges that `follows` admits. When they lead no
 * further, it begins again elsewhere.
 */
export function regionOf(
  graph: Graph,
  random: Random,
  size: number,
  follows: (from: number, to: number) => boolean,
): number[] {
  const region: number[] = [];
  const taken = new Uint8Array(graph.n);
  const take = (vertex: number): void => {
    if (!taken[vertex] && region.length < size) region.push(vertex);
    taken[vertex] = 1;
  };
  let root = random.below(graph.n);
  for (let head = 0; region.length < Math.min(size, graph.n); head++) {
    for (; head === region.length; root = (root + 1) % graph.n) take(root);
    for (const other of random.shuffle(neighboursOf(graph, region[head]).slice())) {
      if (follows(region[head], other)) take(other);
    }
  }
  return region;
}
