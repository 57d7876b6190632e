/** A proof that no cut of a weighted graph exceeds a value. */

import type { Countdown } from "../../src/kit/index.ts";
import { sum } from "../../src/kit/sum.ts";
import type { Embedding } from "./kit/embedding.ts";
import type { Graph } from "./kit/graph.ts";

/** The factorization holds a full matrix. */
export const MAX_CERTIFIED_VERTICES = 4000;
/** Any rank gives a valid bound. A higher one may tighten it, and costs time. */
export const RANK = 20;

const MOMENTUM = 0.4;
const PASSES = 400;
/** The diagonal is raised by a part of itself, which is found by bisection between these powers of ten. */
const SHIFT_EXPONENTS = [-5, 1];
const BISECTIONS = 5;

/**
 * Let A hold the weights, which sum to W. If A + Diag(y) is positive semidefinite, then s'As ≥ −Σy for all signs s, so
 * no cut exceeds W/2 + Σy/4. The mixing method suggests y, which is raised until a Cholesky factorization succeeds.
 * Mixing takes a third of the time at most. If none succeeds in the rest, the answer is Infinity.
 */
export function certifiedBound(graph: Graph, weights: Float64Array, embedding: Embedding, clock: Countdown): number {
  const reserve = (2 * clock.secondsLeft()) / 3;
  for (let pass = 0; pass < PASSES && clock.secondsLeft() > reserve; pass++) embedding.mix(weights, MOMENTUM);
  const duals = new Float64Array(graph.n).map((_, vertex) => embedding.pullOn(vertex, weights));
  const mean = sum(duals) / graph.n || 1;
  // After Rump: success in floating point leaves no eigenvalue below −(n + 1) · ε · trace.
  const rounding = graph.n * (graph.n + 1) * Number.EPSILON;
  const base = sum(weights) / 2 + rounding * sum(weights.map(Math.abs));
  let [failed, proven] = SHIFT_EXPONENTS;
  let bound = Infinity;
  for (let count = 0; count < BISECTIONS && clock.secondsLeft() > 0; count++) {
    const exponent = (failed + proven) / 2;
    const diagonal = duals.map((dual) => dual + (10 ** exponent * (dual + mean)) / 2);
    if (isPositiveDefinite(graph, weights, diagonal, clock)) {
      proven = exponent;
      bound = base + ((1 + rounding) * sum(diagonal)) / 4;
    } else failed = exponent;
  }
  return bound;
}

/** Cholesky's elimination on the upper triangle. Vertices of low degree go first, so most early rows are nearly empty. */
export function isPositiveDefinite(
  { n, from, to, starts }: Graph,
  weights: Float64Array,
  diagonal: Float64Array,
  clock: Countdown,
): boolean {
  const degree = (vertex: number): number => starts[vertex + 1] - starts[vertex];
  const places = new Int32Array(n);
  for (const [place, vertex] of [...places.keys()].sort((one, other) => degree(one) - degree(other)).entries()) {
    places[vertex] = place;
  }
  const matrix = new Float64Array(n * n);
  for (const [vertex, place] of places.entries()) matrix[place * n + place] = diagonal[vertex];
  for (const [edge, weight] of weights.entries()) {
    const [one, other] = [places[from[edge]], places[to[edge]]];
    matrix[Math.min(one, other) * n + Math.max(one, other)] = weight;
  }

  const columns = new Int32Array(n);
  const entries = new Float64Array(n);
  for (let pivot = 0; pivot < n; pivot++) {
    const root = Math.sqrt(matrix[pivot * n + pivot]);
    if (!(root > 0) || clock.secondsLeft() <= 0) return false;
    let count = 0;
    for (let column = pivot + 1; column < n; column++) {
      if (matrix[pivot * n + column] === 0) continue;
      columns[count] = column;
      entries[count++] = matrix[pivot * n + column] / root;
    }
    for (let row = 0; row < count; row++) {
      const first = columns[row] * n;
      const factor = entries[row];
      for (let index = row; index < count; index++) matrix[first + columns[index]] -= factor * entries[index];
    }
  }
  return true;
}
