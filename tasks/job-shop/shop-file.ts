/** What the public files of job shops and of flow shops have in common. */
import { sum } from "../../src/kit/sum.ts";
import { failAt, type Line, Lines, wholeAt } from "../../src/problems/lines.ts";
import { MAX_JOBS, MAX_MACHINES, MAX_WORK, sizeFlaw, workFlaw } from "./kit/limits.ts";

export interface Head {
  line: Line;
  jobs: number;
  machines: number;
}

/** The two counts, and in Taillard's files up to two seeds and two bounds. */
const MAX_HEAD_WORDS = 6;
/** Titles and descriptions have a word that starts with a letter, rules have no digit, and a citation may end in its pages. */
const PROSE = /(^|[\s(])\p{L}{2}|^\p{L}|^\D*$|^\d+-\d+\.?$/u;

/** Reads every instance of a file. Each starts with a line of counts, and prose may stand between them. */
export function readEach<Shop>(text: string, readBody: (lines: Lines, head: Head) => Shop): Shop[] {
  const lines = new Lines(text, /^#/);
  const shops: Shop[] = [];
  skipProse(lines);
  do {
    const line = lines.take("the numbers of jobs and machines");
    if (line.words.length > MAX_HEAD_WORDS) {
      failAt(
        line.number,
        `an instance starts with its numbers of jobs and machines, but this line has ${line.words.length} values; add them`,
      );
    }
    const jobs = wholeAt(line, 0, "the number of jobs", 1, MAX_JOBS);
    const machines = wholeAt(line, 1, "the number of machines", 1, MAX_MACHINES);
    shops.push(readBody(lines, { line, jobs, machines }));
    // Numbers straight after an instance are a row too many, unless they look like its head.
    const width = lines.peek()?.words.length;
    if (!isProse(lines.peek()) && width !== line.words.length)
      lines.endAfter(`all ${jobs} jobs on ${machines} machines`);
    skipProse(lines);
  } while (lines.peek());
  return shops;
}

function isProse(line: Line | undefined): boolean {
  return line !== undefined && PROSE.test(line.text);
}

function skipProse(lines: Lines): void {
  while (isProse(lines.peek())) lines.take("its end");
}

/** Passes over the next line if it is this label, and says whether it was. */
export function skipLabel(lines: Lines, label: RegExp): boolean {
  const found = label.test(lines.peek()?.text ?? "");
  if (found) lines.take("its end");
  return found;
}

/** The next line, which `what` names, with exactly `count` values. */
export function takeRow(lines: Lines, what: string, count: number): Line {
  const line = lines.take(what);
  if (line.words.length !== count) {
    failAt(
      line.number,
      `${what} should have ${count} values, but has ${line.words.length}; check the line, and the counts above it`,
    );
  }
  return line;
}

export function durationAt(line: Line, index: number): number {
  return wholeAt(line, index, "a duration", 0, MAX_WORK);
}

export function checkSize(line: Line, operations: number): void {
  const flaw = sizeFlaw(operations);
  if (flaw) failAt(line.number, `${flaw}; split it`);
}

export function checkWork({ line }: Head, durations: number[]): void {
  const flaw = workFlaw(sum(durations));
  if (flaw) failAt(line.number, `in the instance that starts here ${flaw}; use another unit of time`);
}
