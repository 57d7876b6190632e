import { BLUE, GREY, planeOf, svg } from "../../src/problems/drawing.ts";
import { cornersOf, Solution, sideOf } from "./verify.ts";

export function picture(_: unknown, given: unknown): string {
  const solution = Solution.parse(given);
  const side = sideOf(solution);
  const rim = cornersOf(0);
  const plane = planeOf(
    rim.map(([x]) => side * x),
    rim.map(([, y]) => side * y),
  );
  const outline = (x: number, y: number, angle: number, size: number): string =>
    `M${cornersOf(angle)
      .map(([u, v]) => plane.at(x + size * u, y + size * v))
      .join("L")}Z`;
  const pieces = solution.hexagons.map(([x, y, angle]) => outline(x, y, angle, 1));
  return svg(plane.width, plane.height, [
    `<path d="${outline(0, 0, 0, side)}" fill="none" stroke="${GREY}" stroke-width="3"/>`,
    `<path d="${pieces.join("")}" fill="${BLUE}" fill-opacity=".3" stroke="${BLUE}" stroke-width="2"/>`,
  ]);
}
