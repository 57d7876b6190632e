import { mirrored, type Project } from "./project.ts";
import { SerialScheme } from "./serial-scheme.ts";

export const FORWARD = 0;
export const BACKWARD = 1;

/** A schedule in which no activity could start earlier by itself. */
export interface Schedule {
  makespan: number;
  start: Int32Array;
  /** By direction: the activities by start, and by falling finish. */
  lists: [Int32Array, Int32Array];
}

export function blankSchedule(n: number): Schedule {
  return { makespan: 0, start: new Int32Array(n), lists: [new Int32Array(n), new Int32Array(n)] };
}

/** The activities of a feasible schedule by start, as a forward list. */
export function listOf({ order }: Project, start: ArrayLike<number>): Int32Array {
  return order.toSorted((one, other) => start[one] - start[other]);
}

/** Schedules lists from either end of a project, and justifies the result as Valls, Ballestín and Quintanilla do. */
export class Scheduler {
  /** By direction. */
  readonly projects: [Project, Project];
  readonly #schemes: SerialScheme[];
  readonly #lists: Int32Array[];
  #direction = FORWARD;

  constructor(project: Project) {
    this.projects = [project, mirrored(project)];
    this.#schemes = this.projects.map((directed) => new SerialScheme(directed));
    this.#lists = this.projects.map(({ n }) => new Int32Array(n));
  }

  /** Returns the makespan. A backward list has each activity after its successors. */
  schedule(list: Int32Array, direction = FORWARD): number {
    this.#direction = direction;
    this.#lists[direction].set(list);
    return this.#schemes[direction].schedule(list);
  }

  /** Pushes every activity towards the other end of the project. Returns the makespan, which never grows. */
  justify(): number {
    const from = this.#direction;
    this.#direction = 1 - from;
    this.#schemes[from].latestFirst(this.#lists[from], this.#lists[1 - from]);
    return this.#schemes[1 - from].schedule(this.#lists[1 - from]);
  }

  /** Copies out the schedule in hand, after justifying it to the left if it was to the right. */
  save(into = blankSchedule(this.projects[FORWARD].n)): Schedule {
    if (this.#direction === BACKWARD) this.justify();
    const { n, durations } = this.projects[FORWARD];
    const scheme = this.#schemes[FORWARD];
    scheme.earliestFirst(this.#lists[FORWARD], into.lists[FORWARD]);
    scheme.latestFirst(this.#lists[FORWARD], into.lists[BACKWARD]);
    for (let activity = 0; activity < n; activity++)
      into.start[activity] = scheme.finish[activity] - durations[activity];
    into.makespan = scheme.finish[into.lists[BACKWARD][0]];
    return into;
  }
}
