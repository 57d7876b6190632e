/** The undirected graphs of max-cut and of independent set. */
import type { Instance, Random, Table } from "../../../src/kit/index.ts";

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

/** The parameter `name`, which must be a whole number in this range. */
export function wholeParameter({ parameters }: Instance, name: string, min: number, max: number): number {
  const value = parameters[name];
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value;
  throw new Error(`the parameter ${name} is ${JSON.stringify(value)}, not a whole number from ${min} to ${max}`);
}

/** The graph of an instance, whose table of edges is given. Throws unless it is simple. */
export function readGraph(instance: Instance, table: Table): Graph {
  const n = wholeParameter(instance, "n", 1, MAX_VERTICES);
  const m = wholeParameter(instance, "m", 0, MAX_EDGES);
  if (table.rows.length !== m) throw new Error(`the table edges has ${table.rows.length} rows, but m is ${m}`);
  const [from, to] = ["u", "v"].map((column) => {
    const ends = table.numbers(column);
    const row = ends.findIndex((end) => !Number.isInteger(end) || end < 0 || end >= n);
    if (row >= 0) throw new Error(`row ${row + 1} of edges names ${ends[row]}, which is no vertex from 0 to ${n - 1}`);
    return new Int32Array(ends);
  });
  const graph = graphOf(n, from, to);
  const lastSeenFrom = new Int32Array(n).fill(-1);
  for (let vertex = 0; vertex < n; vertex++) {
    for (let slot = graph.starts[vertex]; slot < graph.starts[vertex + 1]; slot++) {
      const other = graph.neighbours[slot];
      if (other === vertex || lastSeenFrom[other] === vertex) {
        const flaw = other === vertex ? `joins ${vertex} to itself` : `repeats the edge ${vertex}-${other}`;
        throw new Error(`row ${graph.edges[slot] + 1} of edges ${flaw}`);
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
