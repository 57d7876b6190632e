import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { failAt, type Line, type Lines, wholeAt } from "../../src/problems/lines.ts";
import { checkSize, checkWork, durationAt, type Head, readEach, skipLabel, takeRow } from "./shop-file.ts";
import { jobShopInstance, type Route } from "./tables.ts";

/** Reads the OR-Library's layout of machine and duration pairs, and Taillard's of two matrices. */
export function readInstances(text: string): InstanceFiles[] {
  return readEach(text, (lines, head) => {
    if (head.line.words.length === 3) {
      failAt(
        head.line.number,
        "a third count marks a flexible job shop, which is not supported; give each operation one machine",
      );
    }
    if (skipLabel(lines, /^processing\s+times/i)) failAt(lines.last, "this is a flow shop; use the task flow-shop");
    const routes = skipLabel(lines, /^times\W*$/i) ? readMatrices(lines, head) : readPairs(lines, head);
    const durations = routes.flat().map(({ duration }) => duration);
    checkSize(head.line, durations.length);
    checkWork(head, durations);
    return jobShopInstance(head.machines, routes);
  });
}

function readPairs(lines: Lines, { line: head, jobs, machines }: Head): Route[] {
  const rows = Array.from({ length: jobs }, (_, job) => {
    const what = `the line of job ${job + 1} of ${jobs}`;
    const words = lines.peek()?.words ?? [];
    // Jobs of any length end in "-1 -1". Without that mark, a short line is a damaged one.
    const marked = words.length > 2 && words.length % 2 === 0 && words.slice(-2).every((word) => word === "-1");
    if (!marked) checkSize(head, jobs * machines);
    const line = marked ? lines.take(what) : takeRow(lines, what, 2 * machines);
    return { line, steps: marked ? words.length / 2 - 1 : machines };
  });
  const named = rows.flatMap(({ line }) => line.words.filter((_, index) => index % 2 === 0));
  const first = named.some((word) => Number(word) === 0) ? 0 : 1;
  return rows.map(({ line, steps }) =>
    Array.from({ length: steps }, (_, step) => ({
      machine: machineAt(line, 2 * step, first, machines),
      duration: durationAt(line, 2 * step + 1),
    })),
  );
}

function readMatrices(lines: Lines, { line: head, jobs, machines }: Head): Route[] {
  checkSize(head, jobs * machines);
  const matrix = (name: string): Line[] =>
    Array.from({ length: jobs }, (_, job) =>
      takeRow(lines, `the row of ${name} of job ${job + 1} of ${jobs}`, machines),
    );
  const times = matrix("times");
  if (!skipLabel(lines, /^machines\W*$/i)) {
    failAt(
      lines.take('the line "Machines"').number,
      `"Machines" should follow the ${jobs} rows of times; check the counts above`,
    );
  }
  return matrix("machines").map((line, job) =>
    line.words.map((_, step) => ({
      machine: machineAt(line, step, 1, machines),
      duration: durationAt(times[job], step),
    })),
  );
}

function machineAt(line: Line, index: number, first: number, machines: number): number {
  return wholeAt(line, index, "a machine", first, first + machines - 1) - first;
}
