import { type Countdown, Mip } from "../../../../src/kit/index.ts";
import type { Edge } from "../graph/edges.ts";
import { findSubtours } from "./subtours.ts";

/** A graph with whole-number costs, whose first `n` edges are the tour 0, 1, …, n − 1. */
export interface Graph {
  n: number;
  edges: Edge[];
  costs: number[];
  /** The indices of edges that every tour must use. */
  forced: number[];
}

interface TourSearch {
  /** The edges of a shorter tour than the given one, if one was found. */
  shorter?: Edge[];
  /** No tour of the graph costs less. */
  bound: number;
}

const TOLERANCE = 1e-4;

/** With a near-optimal tour in hand, HiGHS's own heuristics and restarts take time and find nothing. */
const HIGHS_OPTIONS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_pscost_minreliable: 2,
};

/**
 * Looks for the shortest tour of a graph with Dantzig, Fulkerson and Johnson's model. Subtour rows are added as
 * solutions violate them: first to the relaxation, whose reduced costs then rule out most edges, then to the MIP.
 */
export async function searchTours(graph: Graph, clock: Countdown): Promise<TourSearch> {
  const { n, edges, costs } = graph;
  const model = new TourModel(graph);
  let start: Float64Array = new Float64Array(edges.length).fill(1, 0, n);
  const costOf = (values: Float64Array) => costs.reduce((sum, cost, edge) => sum + cost * Math.round(values[edge]), 0);
  const search: TourSearch = { bound: 0 };
  const raiseBound = (bound: number) => {
    search.bound = Math.min(costOf(start), Math.max(search.bound, Math.ceil(bound - TOLERANCE)));
  };

  for (;;) {
    const { best, bound, reducedCosts } = await model.mip.solve(clock, { relax: true });
    if (!best || !reducedCosts) return search;
    raiseBound(bound);
    if (search.bound === costOf(start)) return search;
    if (model.forbidSubtours(best.values)) continue;
    // Any tour with such an edge is no shorter than the one in hand.
    const slack = costOf(start) - 1 - bound + TOLERANCE;
    for (let edge = n; edge < edges.length; edge++) if (reducedCosts[edge] > slack) model.drop(edge);
    break;
  }

  while (search.bound < costOf(start)) {
    const { status, best, incumbents, bound } = await model.mip.solve(clock, { start, highs: HIGHS_OPTIONS });
    for (const values of best ? [...incumbents, best.values] : incumbents) {
      if (model.forbidSubtours(values) || costOf(values) >= costOf(start)) continue;
      start = values.map(Math.round);
      search.shorter = edges.filter((_, edge) => start[edge] === 1);
    }
    raiseBound(bound);
    if (status !== "optimal" || !best || costOf(best.values) >= costOf(start)) break;
  }
  return search;
}

class TourModel {
  readonly mip = new Mip("min");
  readonly #graph: Graph;
  /** The edges still in play at each node. */
  readonly #incident: Set<number>[];
  readonly #forbidden = new Set<string>();

  constructor(graph: Graph) {
    this.#graph = graph;
    this.#incident = Array.from({ length: graph.n }, () => new Set());
    for (const [edge, ends] of graph.edges.entries()) {
      this.mip.binary(graph.costs[edge]);
      for (const node of ends) this.#incident[node].add(edge);
    }
    for (const edge of graph.forced) this.mip.fix(edge, 1);
    for (const edges of this.#incident) this.mip.row(2, 2, [...edges]);
  }

  drop(edge: number): void {
    this.mip.fix(edge, 0);
    for (const node of this.#graph.edges[edge]) this.#incident[node].delete(edge);
  }

  /** Adds a row for each subtour of the solution, and says whether it had any. */
  forbidSubtours(values: Float64Array): boolean {
    const subtours = findSubtours(this.#graph.n, this.#graph.edges, values);
    for (const nodes of subtours) this.#forbid(nodes);
    return subtours.length > 0;
  }

  #forbid(nodes: number[]): void {
    const key = Int32Array.from(nodes).sort().join();
    if (this.#forbidden.has(key)) return;
    this.#forbidden.add(key);

    const members = new Set(nodes);
    const inside: number[] = [];
    const leaving: number[] = [];
    for (const node of nodes) {
      for (const edge of this.#incident[node]) {
        const [from, to] = this.#graph.edges[edge];
        if (!members.has(from) || !members.has(to)) leaving.push(edge);
        else if (node === from) inside.push(edge);
      }
    }
    // Given the degree rows the two forms are equivalent, so the sparser one is taken.
    if (inside.length <= leaving.length) this.mip.row(-Infinity, nodes.length - 1, inside);
    else this.mip.row(2, Infinity, leaving);
  }
}
