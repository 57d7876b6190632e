import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { failAt, type Line, type Lines, wholeAt } from "../../../src/problems/lines.ts";
import { MAX_AMOUNT } from "../kit/project.ts";
import { MAX_ACTIVITIES, MAX_RESOURCES } from "../tables.ts";
import { checkedInstance, type ListedActivity } from "./network.ts";

/** Patterson's format: the counts, the capacities, then each job's duration, demands and counted successors. */
export function readPatterson(lines: Lines): InstanceFiles {
  const head = lines.take("the numbers of jobs and resources");
  if (head.words.length > 2) {
    failAt(
      head.number,
      "a Patterson file starts with just the numbers of jobs and resources; time lags (RCPSP/max) and other variants are not supported",
    );
  }
  const n = wholeAt(head, 0, "the number of jobs", 1, MAX_ACTIVITIES);
  const resources = wholeAt(head, 1, "the number of resources", 0, MAX_RESOURCES);

  const limits = new Entry(lines);
  const capacities = limits.several(resources, (resource) => `the capacity of resource ${resource}`, 0, MAX_AMOUNT);
  limits.end("the capacities");

  const activities = Array.from({ length: n }, (_, index): ListedActivity => {
    const job = `job ${index + 1}`;
    const entry = new Entry(lines);
    const duration = entry.whole(`the duration of ${job}`, 0, MAX_AMOUNT);
    const line = lines.last;
    const demands = entry.several(
      resources,
      (resource) => `the demand of ${job} for resource ${resource}`,
      0,
      MAX_AMOUNT,
    );
    const count = entry.whole(`the number of successors of ${job}`, 0, n);
    const successors = entry.several(count, (which) => `successor ${which} of ${job}`, 1, n).map((next) => next - 1);
    entry.end(`the ${count} successors of ${job}`);
    return { duration, demands, successors, successorsLine: line, demandsLine: line };
  });
  lines.endAfter(`its ${n} jobs`);
  return checkedInstance(activities, capacities);
}

/** Numbers that start on a new line and may run over several, as RanGen's long lists of successors do. */
class Entry {
  readonly #lines: Lines;
  #line: Line | undefined;
  #read = 0;

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  whole(what: string, min: number, max: number): number {
    if (!this.#line || this.#read === this.#line.words.length) [this.#line, this.#read] = [this.#lines.take(what), 0];
    return wholeAt(this.#line, this.#read++, what, min, max);
  }

  several(count: number, what: (which: number) => string, min: number, max: number): number[] {
    return Array.from({ length: count }, (_, index) => this.whole(what(index + 1), min, max));
  }

  end(what: string): void {
    if (this.#line && this.#read < this.#line.words.length) {
      failAt(this.#line.number, `the line goes on after ${what}; check the counts on it and before it`);
    }
  }
}
