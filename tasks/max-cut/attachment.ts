import type { Random } from "../../src/kit/random.ts";

/**
 * Barabási and Albert's graph. It grows from a clique of `links` + 1 vertices, and each later vertex is joined to
 * `links` earlier ones, drawn in proportion to their degrees. The smaller end of an edge comes first.
 */
export function preferentialAttachment(n: number, links: number, random: Random): number[][] {
  const edges: number[][] = [];
  const ends: number[] = [];
  for (let vertex = 1; vertex < n; vertex++) {
    const partners = new Set<number>();
    while (partners.size < Math.min(vertex, links)) partners.add(vertex <= links ? partners.size : random.pick(ends));
    for (const partner of partners) {
      edges.push([partner, vertex]);
      ends.push(partner, vertex);
    }
  }
  return edges;
}
