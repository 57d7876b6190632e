import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, type TestContext } from "vitest";
import { createRandom } from "../../src/kit/index.ts";
import type { Task } from "../../src/problems/task.ts";
import { axisNames } from "../../tasks/tsp/kit/metric.ts";
import type { Network } from "../../tasks/tsp/tables.ts";
import { sharedPath } from "../support/shared.ts";
import { objectiveOf } from "./stepping.ts";

/** Random points, or under EXPLICIT random distances that ignore the triangle inequality. */
export function randomNetwork(rule: string, n: number, seed = 0): Network {
  const random = createRandom(rule, n, seed);
  const nodes = Array.from({ length: n });
  if (rule !== "EXPLICIT") {
    return { rule, rows: nodes.map(() => axisNames(rule).map(() => (random.below(16_000) - 8000) / 100)) };
  }
  const draws = nodes.map(() => nodes.map(() => random.below(50)));
  return { rule, rows: draws.map((row, i) => row.map((draw, j) => (i === j ? 0 : draw + draws[j][i]))) };
}

export async function expectPublishedValues(context: TestContext, task: Task): Promise<void> {
  const text = (file: string) => readFileSync(sharedPath(context, "benchmarks", file), "utf8");
  const rows = parse<Record<string, string>>(text("index.csv"), { columns: true }).filter(
    (row) => row.task === task.name,
  );
  expect(rows.length).toBeGreaterThan(0);
  for (const { file, solution_file, solution_value } of rows) {
    const [instance] = task.readInstances?.(text(file)) ?? [];
    expect(await objectiveOf(task, instance, task.readSolution?.(text(solution_file))), file).toBe(+solution_value);
  }
}
