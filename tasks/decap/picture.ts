import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { colour, dots, GREY, planeOf, svg } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { readGrid } from "./kit/grid.ts";
import { Solution } from "./verify.ts";

/** A grey dot for each site, and on it the capacitor: coloured by type, with an area that follows its strength. */
export function picture(files: InstanceFiles, solution: unknown): string {
  const { width, height, types, strongest, requirements } = readGrid(openInstance(files));
  const { placements } = Solution.parse(solution);
  const plane = planeOf([-0.5, width - 0.5], [-0.5, height - 0.5]);
  const placeOf = (site: number): string => plane.at(site % width, Math.floor(site / width));
  const capacitors = types.map(({ strength }, type) => {
    const places = placements.filter((placement) => placement[1] === type).map(([site]) => placeOf(site));
    const diameter = 0.9 * plane.scale * Math.sqrt(Math.max(0.1, strength / types[strongest].strength));
    return dots(places, colour(types.length - 1 - type), diameter);
  });
  return svg(plane.width, plane.height, [
    dots([...requirements.keys()].map(placeOf), GREY, 0.12 * plane.scale),
    ...capacitors,
  ]);
}
