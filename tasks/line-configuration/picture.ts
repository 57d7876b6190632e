import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { type Bar, BLUE, barChart, colour, GREY, ORANGE } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import type { Checkpoint } from "./kit/line.ts";
import { readLine } from "./kit/read.ts";
import { indicatorOf, loadsOf, routingOf, Solution } from "./verify.ts";

/**
 * Above, a bar for each station, made of its operations' workloads, over its fixed capacity. Below, a row for each
 * variant with a cell for each checkpoint, rates in blue and budgets in orange: full at the ceiling, empty at the worst.
 */
export function picture(files: InstanceFiles, solution: unknown): string {
  const line = readLine(openInstance(files));
  const { routes, stations, ceiling, checkpointCount } = line;
  const { shares, relieved } = routingOf(line, Solution.parse(solution));
  const longest = Math.max(...loadsOf(line, shares), ...stations.map(({ capacity }) => capacity)) || 1;

  const bars = stations.map(
    ({ capacity }, y): Bar => ({ x: 0, y, width: capacity / longest, height: 0.85, fill: `${GREY}60` }),
  );
  const ends = stations.map(() => 0);
  for (const [route, { operation, station, workload }] of routes.entries()) {
    const width = (workload * shares[route]) / longest;
    if (width > 0) bars.push({ x: ends[station], y: station + 0.1, width, height: 0.65, fill: colour(operation) });
    ends[station] += width;
  }

  const cells = (family: Checkpoint[], counted: number[], left: number, fill: string): Bar[] => {
    const indicators = family.map((checkpoint) => indicatorOf(checkpoint, counted, ceiling));
    const worst = indicators.reduce((least, indicator) => Math.min(least, indicator));
    return indicators.flatMap((indicator, index) => {
      const x = left + (0.48 * (index % checkpointCount)) / checkpointCount;
      const y = stations.length + 0.5 + Math.floor(index / checkpointCount);
      const cell = { x, y, width: 0.42 / checkpointCount, height: 0.85, fill: `${GREY}40` };
      const height = cell.height * (indicator < ceiling ? (indicator - worst) / (ceiling - worst) : 1);
      return [cell, { ...cell, y: y + cell.height - height, height, fill }];
    });
  };
  return barChart([...bars, ...cells(line.rates, shares, 0, BLUE), ...cells(line.budgets, relieved, 0.52, ORANGE)]);
}
