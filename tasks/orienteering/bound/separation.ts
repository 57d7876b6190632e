import type { Edge } from "../../tsp/kit/graph/edges.ts";

/** A generalized subtour constraint: the edges that leave `nodes` weigh at least twice the visit of `witness`. */
export interface Cut {
  nodes: Set<number>;
  witness: number;
}

const MIN_VIOLATION = 0.02;
const TINY = 1e-7;

/** Violated cuts of a fractional tour: those of single edges, and minimum cuts between each node and the depot. */
export function separate(edges: Edge[], weights: Float64Array, visits: Float64Array): Cut[] {
  const cuts: Cut[] = [];
  /** Arc a and arc a ^ 1 are the two directions of an edge. */
  const heads: number[] = [];
  const capacities: number[] = [];
  const arcsFrom = Array.from(visits, (): number[] => []);
  for (const [index, [one, other]] of edges.entries()) {
    const weight = weights[index];
    if (weight < TINY) continue;
    arcsFrom[one].push(heads.push(other) - 1);
    arcsFrom[other].push(heads.push(one) - 1);
    capacities.push(weight, weight);
    const [lesser, witness] = visits[one] < visits[other] ? [one, other] : [other, one];
    if (one > 0 && other > 0 && weight > visits[lesser] + MIN_VIOLATION / 2)
      cuts.push({ nodes: new Set([one, other]), witness });
  }

  /** Edmonds and Karp's flow. Returns the source's side of a minimum cut, unless `needed` gets through. */
  const bottleneck = (source: number, needed: number): Set<number> | undefined => {
    const room = Float64Array.from(capacities);
    const arrival = new Int32Array(visits.length);
    for (let flow = 0; flow < needed; ) {
      arrival.fill(-1)[source] = 0;
      const reached = [source];
      for (let index = 0; index < reached.length && arrival[0] < 0; index++) {
        for (const arc of arcsFrom[reached[index]]) {
          if (room[arc] < TINY || arrival[heads[arc]] >= 0) continue;
          arrival[heads[arc]] = arc;
          reached.push(heads[arc]);
        }
      }
      if (arrival[0] < 0) return new Set(reached);
      const path: number[] = [];
      for (let node = 0; node !== source; node = heads[arrival[node] ^ 1]) path.push(arrival[node]);
      const amount = Math.min(...path.map((arc) => room[arc]));
      for (const arc of path) {
        room[arc] -= amount;
        room[arc ^ 1] += amount;
      }
      flow += amount;
    }
    return undefined;
  };

  const covered = new Set([0]);
  for (const witness of [...visits.keys()].sort((one, other) => visits[other] - visits[one])) {
    const nodes = covered.has(witness) ? undefined : bottleneck(witness, 2 * visits[witness] - MIN_VIOLATION);
    if (!nodes) continue;
    cuts.push({ nodes, witness });
    for (const node of nodes) covered.add(node);
  }
  return cuts;
}
