import { BLUE, GREY, planeOf, svg } from "../../src/problems/drawing.ts";
import { Solution } from "./verify.ts";

export function picture(_: unknown, solution: unknown): string {
  const { width = 1, circles } = Solution.parse(solution);
  const plane = planeOf([0, width], [0, 2 - width]);
  const discs = circles.map(([x, y, r]) => {
    const [cx, cy] = plane.at(x, y).split(" ");
    return `<circle cx="${cx}" cy="${cy}" r="${(plane.scale * r).toFixed(2)}"/>`;
  });
  return svg(plane.width, plane.height, [
    `<path d="M0 0H${plane.width.toFixed(2)}V${plane.height.toFixed(2)}H0Z" fill="none" stroke="${GREY}" stroke-width="3"/>`,
    `<g fill="${BLUE}" fill-opacity=".3" stroke="${BLUE}" stroke-width="2">${discs.join("")}</g>`,
  ]);
}
