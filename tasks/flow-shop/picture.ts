import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { barChart } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { ganttBar } from "../job-shop/picture.ts";
import { readShop } from "./kit/shop.ts";
import { endTimes, Solution } from "./verify.ts";

export function picture(files: InstanceFiles, solution: unknown): string {
  const shop = readShop(openInstance(files));
  const { order } = Solution.parse(solution);
  const bars = endTimes(shop, order).flatMap((ends, position) =>
    ends.map((end, machine) => {
      const duration = shop.duration[order[position] * shop.machines + machine];
      return ganttBar(order[position], machine, end - duration, duration);
    }),
  );
  return barChart(bars);
}
