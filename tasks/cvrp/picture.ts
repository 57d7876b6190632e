import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { colour, dots, GREY, svg } from "../../src/problems/drawing.ts";
import { mapOf } from "../tsp/picture.ts";
import { Solution } from "./verify.ts";

/** The legs to and from the depot are faint, since they would hide the rest. */
export function picture(files: InstanceFiles, solution: unknown): string {
  const { plane, places } = mapOf(files);
  const routes = Solution.parse(solution).routes.filter((route) => route.length > 0);
  const drawn = routes.flatMap((route, index) => {
    const stops = route.map((customer) => places[customer]);
    const pen = `fill="none" stroke="${colour(index)}" stroke-linejoin="round"`;
    return [
      `<path d="M${stops[0]}L${places[0]}L${stops.at(-1)}" ${pen} stroke-width="1.5" stroke-opacity=".45"/>`,
      `<path d="M${stops.join("L")}" ${pen} stroke-width="4"/>`,
      dots(stops, colour(index), 11),
    ];
  });
  return svg(plane.width, plane.height, [...drawn, dots([places[0]], GREY, 26)]);
}
