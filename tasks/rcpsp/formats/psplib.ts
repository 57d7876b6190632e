import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { failAt, type Line, type Lines, quote, wholeAt } from "../../../src/problems/lines.ts";
import { MAX_AMOUNT } from "../kit/project.ts";
import { MAX_ACTIVITIES, MAX_RESOURCES } from "../tables.ts";
import { checkedInstance, type ListedActivity } from "./network.ts";

const PRECEDENCES = /^precedence\s*relations/i;
const REQUESTS = /^requests\s*\/\s*durations/i;
const AVAILABILITIES = /^resource\s*availabilities/i;
const ROW = /^[+-]?\d/;

/** PSPLIB's single-mode format. Its horizon, due date and tardiness cost have no bearing on the makespan. */
export function readPsplib(lines: Lines): InstanceFiles {
  const { n, resources, refuseOtherResources } = readHead(lines);

  openSection(lines, PRECEDENCES, "PRECEDENCE RELATIONS");
  const network = Array.from({ length: n }, (_, index) => {
    const line = jobRow(lines, index + 1, "successors");
    const modes = wholeAt(line, 1, "the number of modes", 1, MAX_AMOUNT);
    if (modes > 1) {
      failAt(
        line.number,
        `job ${index + 1} has ${modes} modes, but several modes are not supported; give a single-mode (.sm) file`,
      );
    }
    const count = wholeAt(line, 2, "the number of successors", 0, n);
    const successors = restOf(line, 3, count, "successor", 1, n).map((job) => job - 1);
    return { successors, successorsLine: line.number };
  });
  refuseOtherResources();

  openSection(lines, REQUESTS, "REQUESTS/DURATIONS");
  const activities = network.map((links, index): ListedActivity => {
    const line = jobRow(lines, index + 1, "duration");
    wholeAt(line, 1, "the mode", 1, 1);
    const duration = wholeAt(line, 2, "the duration", 0, MAX_AMOUNT);
    const demands = restOf(line, 3, resources, "demand", 0, MAX_AMOUNT);
    return { ...links, duration, demands, demandsLine: line.number };
  });

  openSection(lines, AVAILABILITIES, "RESOURCEAVAILABILITIES");
  const capacities = resources > 0 ? restOf(lines.take("the capacities"), 0, resources, "capacity", 0, MAX_AMOUNT) : [];
  lines.endAfter("the capacities");
  return checkedInstance(activities, capacities);
}

/** Multi-mode files have other resources too. Their modes are the better reason to give, so that refusal waits. */
function readHead(lines: Lines): { n: number; resources: number; refuseOtherResources(): void } {
  const head: Line[] = [];
  while (!PRECEDENCES.test(lines.peek()?.text ?? ""))
    head.push(lines.take("PRECEDENCE RELATIONS, which a PSPLIB file has"));
  const field = (name: RegExp): Line | undefined => {
    const line = head.find(({ text }) => name.test(text));
    return line && { ...line, words: line.text.replace(/^[^:]*:\s*/, "").split(/\s+/) };
  };
  const count = (name: RegExp, what: string, min: number, max: number): number =>
    wholeAt(
      field(name) ?? failAt(lines.last, `the head does not give ${what}; check that it is whole`),
      0,
      what,
      min,
      max,
    );

  const projects = field(/^projects\s*:/i);
  if (projects && wholeAt(projects, 0, "the number of projects", 1, MAX_AMOUNT) > 1) {
    failAt(projects.number, "several projects are not supported; give a file with one");
  }
  const information = head.find(({ text }) => ROW.test(text));
  if (information && wholeAt(information, 2, "the release date", 0, MAX_AMOUNT) > 0) {
    failAt(information.number, "a release date is not supported; set it to 0 and add it to the starts afterwards");
  }
  return {
    n: count(/^jobs\b.*:/i, "the number of jobs", 1, MAX_ACTIVITIES),
    resources: count(/^-\s*renewable/i, "the number of renewable resources", 0, MAX_RESOURCES),
    refuseOtherResources() {
      const kinds = { "non-renewable": /^-\s*non-?renewable/i, "doubly constrained": /^-\s*doubly/i };
      for (const [kind, name] of Object.entries(kinds)) {
        const line = field(name);
        if (line && wholeAt(line, 0, `the number of ${kind} resources`, 0, MAX_AMOUNT) > 0) {
          failAt(line.number, `${kind} resources are not supported; give a file with renewable ones only`);
        }
      }
    },
  };
}

/** Takes a section's title, and the names of its columns. */
function openSection(lines: Lines, title: RegExp, name: string): void {
  const line = lines.take(name);
  if (!title.test(line.text)) {
    failAt(line.number, `${name} should start here, not ${quote(line.text)}; check the number of jobs at the head`);
  }
  if (!ROW.test(lines.peek()?.text ?? "0")) lines.take("the names of the columns");
}

function jobRow(lines: Lines, job: number, what: string): Line {
  const line = lines.take(`the ${what} of job ${job}`);
  if (!ROW.test(line.text) || Number(line.words[0]) !== job) {
    failAt(line.number, `the ${what} of job ${job} should come here, not ${quote(line.text)}; list every job in order`);
  }
  return line;
}

/** The `count` numbers from `from` on, with which the line must end. */
function restOf(line: Line, from: number, count: number, what: string, min: number, max: number): number[] {
  if (line.words.length > from + count) {
    failAt(line.number, `the line has ${line.words.length} numbers instead of ${from + count}; check the counts`);
  }
  return Array.from({ length: count }, (_, index) => wholeAt(line, from + index, `${what} ${index + 1}`, min, max));
}
