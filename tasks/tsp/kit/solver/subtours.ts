import type { Edge } from "../graph/edges.ts";

/** Smaller violations are not worth a row. */
const MIN_VIOLATION = 0.01;

/**
 * Sets S of nodes whose edges weigh more than |S| − 1 in `values`, where each node's edges weigh 2.
 *
 * It repeatedly merges the two groups with the most weight between them, and checks every group on the way. That finds
 * every subtour of an integer solution, and most violated sets of a fractional one.
 */
export function findSubtours(n: number, edges: Edge[], values: Float64Array): number[][] {
  const groups = Array.from({ length: n }, (_, node) => ({
    nodes: [node],
    inside: 0,
    /** The weight to each adjacent group. */
    links: new Map<number, number>(),
  }));
  const link = (one: number, other: number, weight: number): number => {
    const total = (groups[one].links.get(other) ?? 0) + weight;
    groups[one].links.set(other, total);
    groups[other].links.set(one, total);
    return total;
  };
  const pending = new PairsByWeight();
  for (const [index, [from, to]] of edges.entries()) {
    if (values[index] > 1e-6) pending.add(link(from, to, values[index]), from, to);
  }

  const found: number[][] = [];
  for (let pair = pending.takeHeaviest(); pair; pair = pending.takeHeaviest()) {
    const [kept, absorbed] = pair.sort((one, other) => groups[other].nodes.length - groups[one].nodes.length);
    const [group, part] = [groups[kept], groups[absorbed]];
    const between = group.links.get(absorbed);
    if (between === undefined) continue;

    for (const node of part.nodes) group.nodes.push(node);
    group.inside += part.inside + between;
    for (const [other, weight] of part.links) {
      groups[other].links.delete(absorbed);
      if (other !== kept) pending.add(link(kept, other, weight), kept, other);
    }
    part.links.clear();
    // A violated group stays violated as it absorbs paths, so only the merge that makes it so is worth a row.
    const size = group.nodes.length;
    if (size < n && between > 1 + 1e-6 && group.inside > size - 1 + MIN_VIOLATION) found.push([...group.nodes]);
  }
  return found;
}

/** A bucket queue: weights are at most 2, and their order need not be exact. */
class PairsByWeight {
  static readonly #BUCKETS_PER_UNIT = 100;
  readonly #buckets: Edge[][] = [];

  add(weight: number, one: number, other: number): void {
    const bucket = Math.round(weight * PairsByWeight.#BUCKETS_PER_UNIT);
    while (this.#buckets.length <= bucket) this.#buckets.push([]);
    this.#buckets[bucket].push([one, other]);
  }

  takeHeaviest(): Edge | undefined {
    while (this.#buckets.at(-1)?.length === 0) this.#buckets.pop();
    return this.#buckets.at(-1)?.pop();
  }
}
