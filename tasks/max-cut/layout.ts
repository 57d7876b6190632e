import { dots, GREY, planeOf, SIDE, svg } from "../../src/problems/drawing.ts";
import type { Graph } from "./kit/graph.ts";

const MAX_DRAWN_EDGES = 6000;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * A graph as two discs, one for each group of vertices, with the highest degrees in the middle. Edges between the
 * groups are grey, and those inside one have its colour. Of many edges an even sample is drawn.
 */
export function drawGroups({ n, from, to, starts }: Graph, groupOf: ArrayLike<number>, colours: string[]): string {
  const degree = (vertex: number): number => starts[vertex + 1] - starts[vertex];
  const byDegree = Array.from({ length: n }, (_, vertex) => vertex).sort((one, other) => degree(other) - degree(one));
  const groups = [0, 1].map((group) => byDegree.filter((vertex) => groupOf[vertex] === group));
  const radius = Math.sqrt(Math.max(groups[0].length, groups[1].length));
  const plane = planeOf([-2.3 * radius, 2.3 * radius], [-radius, radius]);
  const places = new Array<string>(n);
  for (const [group, vertices] of groups.entries()) {
    // Vogel's spiral fills a disc evenly.
    for (const [rank, vertex] of vertices.entries()) {
      const [distance, angle] = [Math.sqrt(rank + 0.5), rank * GOLDEN_ANGLE];
      places[vertex] = plane.at((2.6 * group - 1.3) * radius + distance * Math.cos(angle), distance * Math.sin(angle));
    }
  }

  const stride = Math.ceil(from.length / MAX_DRAWN_EDGES);
  const opacity = Math.min(0.8, 6 / Math.sqrt(1 + Math.min(from.length, MAX_DRAWN_EDGES))).toFixed(2);
  const lines: string[][] = [[], [], []];
  for (let edge = 0; edge < from.length; edge += stride) {
    lines[groupOf[from[edge]] + groupOf[to[edge]]].push(`<path d="M${places[from[edge]]}L${places[to[edge]]}"/>`);
  }
  const strokes = [colours[0], GREY, colours[1]];
  const diameter = Math.min(SIDE / 50, plane.scale);
  return svg(plane.width, plane.height, [
    ...[1, 0, 2].map((kind) => `<g stroke="${strokes[kind]}" stroke-opacity="${opacity}">${lines[kind].join("")}</g>`),
    ...groups.map((vertices, group) =>
      dots(
        vertices.map((vertex) => places[vertex]),
        colours[group],
        diameter,
      ),
    ),
  ]);
}
