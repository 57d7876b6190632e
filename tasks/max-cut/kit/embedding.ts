import type { Random } from "../../../src/kit/index.ts";
import type { Graph } from "./graph.ts";

/** A unit vector for each vertex: the semidefinite relaxation of a cut, in Burer and Monteiro's low-rank form. */
export class Embedding {
  readonly #graph: Graph;
  readonly #rank: number;
  readonly #vectors: Float64Array;
  readonly #sum: Float64Array;

  constructor(graph: Graph, rank: number, random: Random) {
    this.#graph = graph;
    this.#rank = rank;
    this.#sum = new Float64Array(rank);
    this.#vectors = new Float64Array(graph.n * rank);
    for (let vertex = 0; vertex < graph.n; vertex++) {
      for (let axis = 0; axis < rank; axis++) this.#sum[axis] = random.next() - 0.5;
      this.#oppose(vertex);
    }
  }

  /**
   * One pass of Wang, Chang and Kolter's mixing method: each vector in turn points away from the weighted sum of its
   * neighbours'. `inertia` holds it back, and `momentum` carries it further. Weights are by edge.
   */
  mix(weights: Float64Array, momentum: number, inertia?: Float64Array): void {
    const rank = this.#rank;
    for (let vertex = 0; vertex < this.#graph.n; vertex++) {
      const length = this.pullOn(vertex, weights);
      const own = momentum * length - (inertia ? inertia[vertex] : 0);
      for (let axis = 0; axis < rank; axis++) this.#sum[axis] += own * this.#vectors[vertex * rank + axis];
      this.#oppose(vertex);
    }
  }

  /** The length of the weighted sum of the neighbours' vectors. At the optimum it is the vertex's dual value. */
  pullOn(vertex: number, weights: Float64Array): number {
    const { starts, neighbours, edges } = this.#graph;
    const rank = this.#rank;
    const vectors = this.#vectors;
    const sum = this.#sum.fill(0);
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
      const weight = weights[edges[slot]];
      const first = neighbours[slot] * rank;
      for (let axis = 0; axis < rank; axis++) sum[axis] += weight * vectors[first + axis];
    }
    return lengthOf(sum);
  }

  /** How far an edge is cut, from 0 to 1. */
  separation(edge: number): number {
    const rank = this.#rank;
    const one = this.#graph.from[edge] * rank;
    const other = this.#graph.to[edge] * rank;
    let product = 0;
    for (let axis = 0; axis < rank; axis++) product += this.#vectors[one + axis] * this.#vectors[other + axis];
    return (1 - product) / 2;
  }

  /** Goemans and Williamson's rounding: the two sides of a random hyperplane. */
  round(random: Random): Uint8Array {
    const rank = this.#rank;
    const normal = new Float64Array(rank).map(() => random.normal());
    return new Uint8Array(this.#graph.n).map((_, vertex) => {
      let product = 0;
      for (let axis = 0; axis < rank; axis++) product += normal[axis] * this.#vectors[vertex * rank + axis];
      return Number(product > 0);
    });
  }

  #oppose(vertex: number): void {
    const length = lengthOf(this.#sum);
    if (length === 0) return;
    for (let axis = 0; axis < this.#rank; axis++) this.#vectors[vertex * this.#rank + axis] = -this.#sum[axis] / length;
  }
}

function lengthOf(vector: Float64Array): number {
  let squares = 0;
  for (let axis = 0; axis < vector.length; axis++) squares += vector[axis] * vector[axis];
  return Math.sqrt(squares);
}
