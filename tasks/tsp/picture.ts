import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { BLUE, dots, ORANGE, type Plane, planeOf, svg } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { Solution } from "./verify.ts";

/** Where each node is drawn. Nodes without coordinates stand on a circle, in the order of their ids. */
export function mapOf(files: InstanceFiles): { plane: Plane; places: string[] } {
  const instance = openInstance(files);
  const { n, distance_rule: rule } = instance.parameters;
  const angles = Array.from({ length: Number(n) }, (_, node) => (2 * Math.PI * node) / Number(n));
  const nodes = rule === "EXPLICIT" ? undefined : instance.table("nodes");
  const [xs, ys] = nodes ? [nodes.numbers("x"), nodes.numbers("y")] : [angles.map(Math.sin), angles.map(Math.cos)];
  const plane = planeOf(xs, ys);
  return { plane, places: Array.from(xs, (x, node) => plane.at(x, ys[node])) };
}

export function picture(files: InstanceFiles, solution: unknown): string {
  const { plane, places } = mapOf(files);
  const tour = Solution.parse(solution).tour.map((node) => places[node]);
  return svg(plane.width, plane.height, [
    `<path d="M${tour.join("L")}Z" fill="${BLUE}" fill-opacity=".12" stroke="${BLUE}" stroke-width="4" stroke-linejoin="round"/>`,
    dots(tour, ORANGE, 9),
  ]);
}
