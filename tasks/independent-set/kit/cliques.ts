import { type Graph, neighboursOf } from "../../max-cut/kit/graph.ts";

/** Puts each vertex in turn into a clique that it fits, and counts the cliques. A set has at most one vertex of each. */
export function cliquePartitionSize({ n, starts, neighbours }: Graph): number {
  const cliqueOf = new Int32Array(n);
  const sizes = new Int32Array(n);
  const adjacent = new Int32Array(n);
  const countedFor = new Int32Array(n).fill(-1);
  let count = 0;
  for (let vertex = 0; vertex < n; vertex++) {
    let home = -1;
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
      if (neighbours[slot] > vertex) continue;
      const clique = cliqueOf[neighbours[slot]];
      adjacent[clique] = countedFor[clique] === vertex ? adjacent[clique] + 1 : 1;
      countedFor[clique] = vertex;
      if (adjacent[clique] === sizes[clique] && (home < 0 || sizes[clique] > sizes[home])) home = clique;
    }
    cliqueOf[vertex] = home < 0 ? count++ : home;
    sizes[cliqueOf[vertex]]++;
  }
  return count;
}

/** Maximal cliques that cover every edge among these vertices. They name a vertex by its place in the list. */
export function coveringCliques(graph: Graph, vertices: number[]): number[][] {
  const places = new Map(vertices.map((vertex, place) => [vertex, place]));
  const adjacent = vertices.map((vertex) => {
    const inside = new Set<number>();
    for (const other of neighboursOf(graph, vertex)) {
      const place = places.get(other);
      if (place !== undefined) inside.add(place);
    }
    return inside;
  });
  const uncovered = adjacent.map((others) => new Set(others));
  const cliques: number[][] = [];
  for (const [first, seconds] of uncovered.entries()) {
    for (const second of seconds) {
      const clique = [first, second];
      for (const other of adjacent[first]) {
        if (clique.every((member) => adjacent[other].has(member))) clique.push(other);
      }
      for (const member of clique) for (const other of clique) uncovered[member].delete(other);
      cliques.push(clique);
    }
  }
  return cliques;
}
