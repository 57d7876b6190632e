import type { Countdown } from "../../../../src/kit/index.ts";
import type { Edge } from "../graph/edges.ts";
import { Paths } from "../graph/paths.ts";
import { type Distance, tourLength } from "../metric.ts";
import { Tour } from "../moves/tour.ts";
import { type Graph, searchTours } from "./tour-model.ts";

interface Recombination {
  /** The shortest tour found: the given one if there is none shorter. */
  tour: Int32Array;
  /** No tour over these edges is shorter. */
  bound: number;
}

/**
 * Has the solver choose the shortest tour from the edges of `order` and the `extra` ones. Only nodes that have an
 * extra edge enter the model. The stretches of tour between them cannot change, and each becomes one forced edge.
 */
export async function recombine(
  distance: Distance,
  order: Int32Array,
  extra: Edge[],
  clock: Countdown,
): Promise<Recombination> {
  const tour = new Tour(order);
  const length = tourLength(distance, order);
  const novel = extra.filter(([from, to]) => tour.next(from) !== to && tour.previous(from) !== to);
  const isOpen = new Uint8Array(order.length);
  for (const [from, to] of novel) isOpen[from] = isOpen[to] = 1;
  const open = order.filter((node) => isOpen[node]);
  if (open.length < 4) return { tour: order, bound: length };

  const graph = contract(distance, tour, open, novel);
  const { shorter, bound } = await searchTours(graph, clock);
  const outside = length - graph.costs.slice(0, graph.n).reduce((sum, cost) => sum + cost);
  if (!shorter) return { tour: order, bound: outside + bound };

  const paths = new Paths(order.length);
  for (const node of order) if (!isOpen[node] || !isOpen[tour.next(node)]) paths.join(node, tour.next(node));
  const stretches = new Set(graph.forced.map((edge) => graph.edges[edge]));
  for (const edge of shorter) if (!stretches.has(edge)) paths.join(open[edge[0]], open[edge[1]]);
  return { tour: paths.walk(paths.ends()[0]), bound: outside + bound };
}

/** The graph on the `open` nodes, numbered in tour order. */
function contract(distance: Distance, tour: Tour, open: Int32Array, novel: Edge[]): Graph {
  const n = open.length;
  const graph: Graph = { n, edges: [], costs: [], forced: [] };
  const numberOf = new Int32Array(tour.order.length);
  for (const [index, node] of open.entries()) {
    const following = (index + 1) % n;
    const isStretch = tour.next(node) !== open[following];
    numberOf[node] = index;
    graph.edges.push([index, following]);
    graph.costs.push(isStretch ? 0 : distance(node, open[following]));
    if (isStretch) graph.forced.push(index);
  }
  for (const [from, to] of novel) {
    graph.edges.push([numberOf[from], numberOf[to]]);
    graph.costs.push(distance(from, to));
  }
  return graph;
}
