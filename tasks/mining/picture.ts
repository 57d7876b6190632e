import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { type Bar, BLUE, barChart, GREY, ORANGE, SIDE } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { type Mine, neighbours, readMine } from "./kit/mine.ts";
import { projectsNamed, Solution } from "./verify.ts";

/** The projects by the length of their longest chain of requirements. Those in or behind a cycle come last. */
function levelsOf({ n, requires, requiredBy }: Mine): number[][] {
  const waiting = Array.from({ length: n }, (_, project) => neighbours(requires, project).length);
  const levels: number[][] = [];
  for (let level = [...waiting.keys()].filter((project) => waiting[project] === 0); level.length > 0; ) {
    levels.push(level.sort((a, b) => a - b));
    level = level.flatMap((project) => [...neighbours(requiredBy, project)].filter((other) => --waiting[other] === 0));
  }
  const cyclic = [...waiting.keys()].filter((project) => waiting[project] > 0);
  return cyclic.length > 0 ? [...levels, cyclic] : levels;
}

/**
 * The tables have no coordinates, so each level is a square of its projects in table order. For a block model with a
 * square plan, that is the level seen from above. Selected projects are blue, or orange if they lose value.
 */
export function picture(files: InstanceFiles, solution: unknown): string {
  const mine = readMine(openInstance(files));
  const selected = new Set(projectsNamed(mine, Solution.parse(solution).selected));
  const levels = levelsOf(mine);
  const side = Math.ceil(Math.sqrt(levels.reduce((most, level) => Math.max(most, level.length), 0)));
  const across = Math.ceil(Math.sqrt(levels.length));
  const bars = levels.flatMap((level, depth): Bar[] => {
    const [left, top] = [1.1 * side * (depth % across), 1.1 * side * Math.floor(depth / across)];
    const blocks = level.flatMap((project, place): Bar[] => {
      const [x, y] = [left + (place % side), top + Math.floor(place / side)];
      const fill = mine.values[project] < 0 ? ORANGE : BLUE;
      return selected.has(project) ? [{ x, y, width: 1, height: 1, fill }] : [];
    });
    return [{ x: left, y: top, width: side, height: side, fill: `${GREY}40` }, ...blocks];
  });
  return barChart(bars, (SIDE * Math.ceil(levels.length / across)) / across);
}
