import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { BLUE, dots, ORANGE, planeOf, svg } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { readDiagram } from "./kit/diagram.ts";
import { Solution } from "./verify.ts";

/** The part of its size that is left blank on each side of a box. */
const PADDING = 0.08;

/** An entity's box is as large as the smallest gap that it needs before another. Edges join the centres. */
export function picture(files: InstanceFiles, solution: unknown): string {
  const { n, axes, edges } = readDiagram(openInstance(files));
  const [rows, cols] = Solution.parse(solution);
  const [heights, widths] = axes.map(({ gap }) =>
    rows.map((_, entity) => (n > 1 ? Math.min(...gap.subarray(entity * n, (entity + 1) * n).filter(Boolean)) : 1)),
  );
  const plane = planeOf(
    cols.flatMap((col, entity) => [col, col + widths[entity]]),
    rows.flatMap((row, entity) => [-row, -row - heights[entity]]),
  );
  const within = (entity: number, across: number, down: number): string =>
    plane.at(cols[entity] + across * widths[entity], -rows[entity] - down * heights[entity]);
  const [near, far] = [PADDING, 1 - PADDING];
  const boxes = rows.map(
    (_, box) =>
      `M${within(box, near, near)}L${within(box, far, near)}L${within(box, far, far)}L${within(box, near, far)}Z`,
  );
  const centres = rows.map((_, entity) => within(entity, 0.5, 0.5));
  const lines = edges.map(({ u, v }) => `M${centres[u]}L${centres[v]}`);
  return svg(plane.width, plane.height, [
    `<path d="${boxes.join("")}" fill="${BLUE}" fill-opacity=".18" stroke="${BLUE}" stroke-width="3"/>`,
    `<path d="${lines.join("")}" stroke="${ORANGE}" stroke-width="3"/>`,
    dots(centres, ORANGE, 11),
  ]);
}
