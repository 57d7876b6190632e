import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { type Bar, barChart, colour } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { readShop } from "./kit/shop.ts";
import { Solution } from "./verify.ts";

/** An operation in a Gantt chart with a row for each machine and a colour for each job. */
export function ganttBar(job: number, machine: number, start: number, duration: number): Bar {
  return { x: start, y: machine, width: duration, height: 0.8, fill: colour(job) };
}

export function picture(files: InstanceFiles, solution: unknown): string {
  const { job, machine, duration } = readShop(openInstance(files));
  const starts = Solution.parse(solution).start.flat();
  return barChart(
    starts.map((start, operation) => ganttBar(job[operation], machine[operation], start, duration[operation])),
  );
}
