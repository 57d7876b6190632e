import { BLUE, dots, GREY, ORANGE, planeOf, svg } from "../../src/problems/drawing.ts";
import { Solution, type Span, spansOf } from "./verify.ts";

/** Distances this close to an extreme are drawn as extreme. */
const TIE = 1e-6;

/** The shortest distances in blue and the longest in orange. Three dimensions are seen at a slant. */
export function picture(_: unknown, solution: unknown): string {
  const { points } = Solution.parse(solution);
  const [xs, ys] = [points.map(([x, , z = 0]) => x + 0.3 * z), points.map(([, y, z = 0]) => y + 0.2 * z)];
  const plane = planeOf(xs, ys);
  const places = xs.map((x, index) => plane.at(x, ys[index]));
  const spans = spansOf(points);
  const linesLike = (extreme: Span, stroke: string, width: number): string => {
    const tied = spans.filter(({ length }) => Math.abs(length / extreme.length - 1) < TIE);
    const path = tied.map(({ ends: [from, to] }) => `M${places[from]}L${places[to]}`).join("");
    return `<path d="${path}" stroke="${stroke}" stroke-width="${width}"/>`;
  };
  return svg(plane.width, plane.height, [
    linesLike(spans[spans.length - 1], ORANGE, 2),
    linesLike(spans[0], BLUE, 5),
    dots(places, GREY, 22),
  ]);
}
