import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { BLUE, dots, GREY, ORANGE, svg } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { mapOf } from "../tsp/picture.ts";
import { Solution } from "./verify.ts";

/** A node's dot grows with its prize, and is grey if the tour passes it by. */
export function picture(files: InstanceFiles, solution: unknown): string {
  const { plane, places } = mapOf(files);
  const { tour } = Solution.parse(solution);
  const visited = new Set(tour);
  const prizes = openInstance(files).table("prizes").numbers("prize");
  const largest = prizes.reduce((most, prize) => Math.max(most, prize), 1);
  const path = tour.map((node) => places[node]).join("L");
  return svg(plane.width, plane.height, [
    `<path d="M${path}Z" fill="none" stroke="${BLUE}" stroke-width="4" stroke-linejoin="round"/>`,
    ...places.map((place, node) => dots([place], visited.has(node) ? ORANGE : GREY, 4 + (11 * prizes[node]) / largest)),
    dots([places[0]], BLUE, 26),
  ]);
}
