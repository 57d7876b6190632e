import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { failAt, type Lines, numberIn } from "../../src/problems/lines.ts";
import { checkSize, checkWork, durationAt, type Head, readEach, skipLabel, takeRow } from "../job-shop/shop-file.ts";
import { flowShopInstance } from "./tables.ts";

/** Reads Taillard's layout, with a row for each machine, and the OR-Library's, with a row of pairs for each job. */
export function readInstances(text: string): InstanceFiles[] {
  return readEach(text, (lines, head) => {
    if (skipLabel(lines, /^times\W*$/i)) failAt(lines.last, "this is a job shop; use the task job-shop");
    checkSize(head.line, head.jobs * head.machines);
    const labelled = skipLabel(lines, /^processing\s+times\W*$/i);
    const durations = !labelled && startsWithPairs(lines, head) ? readPairs(lines, head) : readMatrix(lines, head);
    checkWork(head, durations.flat());
    return flowShopInstance(durations);
  });
}

function startsWithPairs(lines: Lines, { jobs, machines }: Head): boolean {
  const words = lines.peek()?.words ?? [];
  if (words.length !== jobs) return words.length === 2 * machines || Number(words[0]) === 0;
  // With twice as many jobs as machines, the rows of both layouts are equally long, but only pairs count the machines.
  const first = Number(words[0]);
  return (
    jobs === 2 * machines &&
    first <= 1 &&
    words.every((word, index) => index % 2 === 1 || Number(word) === first + index / 2)
  );
}

function readMatrix(lines: Lines, { jobs, machines }: Head): number[][] {
  const rows = Array.from({ length: machines }, (_, machine) =>
    takeRow(lines, `the row of machine ${machine + 1} of ${machines}`, jobs),
  );
  return Array.from({ length: jobs }, (_, job) => rows.map((line) => durationAt(line, job)));
}

function readPairs(lines: Lines, { jobs, machines }: Head): number[][] {
  const first = Number(lines.peek()?.words[0]) === 1 ? 1 : 0;
  return Array.from({ length: jobs }, (_, job) => {
    const line = takeRow(lines, `the line of job ${job + 1} of ${jobs}`, 2 * machines);
    return Array.from({ length: machines }, (_, step) => {
      const machine = numberIn(line.words[2 * step], line.number);
      if (machine !== first + step) {
        failAt(
          line.number,
          `machine ${machine} stands where a flow shop has machine ${first + step}; for jobs with routes of their own, use the task job-shop`,
        );
      }
      return durationAt(line, 2 * step + 1);
    });
  });
}
