import { type Countdown, createRandom } from "../../src/kit/index.ts";
import { Embedding } from "../max-cut/kit/embedding.ts";
import { type Graph, graphOf, verticesOf } from "../max-cut/kit/graph.ts";
import { certifiedBound, RANK } from "../max-cut/semidefinite.ts";

const ROUNDS = 1000;
/** The augmented Lagrangian's penalty, and the multipliers' step. */
const PENALTY = 0.4;
const STEP = 0.04;
/** For each neighbour, what keeps a vector from overshooting under the penalty. */
const INERTIA = 0.1 * PENALTY;

/**
 * A proven bound near Lovász's theta, or Infinity if time runs out.
 *
 * Whatever the multipliers μ, an independent set x has the size Σ x(v) − Σ μ(u, v) · x(u) · x(v). That is the weight
 * of a cut, if a new vertex, the apex, is joined to all others and x(v) says that v lies opposite it. So any bound on
 * that graph's cuts will do, and the best multipliers make its semidefinite bound equal to theta.
 */
export function thetaBound(graph: Graph, clock: Countdown): number {
  const { n, from, to, starts } = graph;
  const m = from.length;
  // Edge m + v joins v to the apex.
  const apexes = new Int32Array(n).fill(n);
  const joined = graphOf(n + 1, Int32Array.from([...from, ...verticesOf(graph)]), Int32Array.from([...to, ...apexes]));
  const embedding = new Embedding(joined, RANK, createRandom("bound"));
  const inertia = new Float64Array(n + 1).map((_, v) => INERTIA * (v < n ? starts[v + 1] - starts[v] : m));
  const multipliers = new Float64Array(m);
  const chosen = new Float64Array(n);
  const weights = new Float64Array(m + n);
  const weigh = (edge: number, multiplier: number): void => {
    weights[edge] = multiplier / 2;
    weights[m + from[edge]] -= multiplier / 2;
    weights[m + to[edge]] -= multiplier / 2;
  };

  const reserve = clock.secondsLeft() / 2;
  for (let round = 0; round < ROUNDS && clock.secondsLeft() > reserve; round++) {
    for (let vertex = 0; vertex < n; vertex++) chosen[vertex] = embedding.separation(m + vertex);
    weights.fill(1, m);
    for (let edge = 0; edge < m; edge++) {
      const product = (chosen[from[edge]] + chosen[to[edge]] - embedding.separation(edge)) / 2;
      multipliers[edge] += STEP * product;
      weigh(edge, multipliers[edge] + PENALTY * product);
    }
    embedding.mix(weights, 0, inertia);
  }
  weights.fill(1, m);
  for (const [edge, multiplier] of multipliers.entries()) weigh(edge, multiplier);
  return certifiedBound(joined, weights, embedding, clock);
}
