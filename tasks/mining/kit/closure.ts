import type { Countdown } from "../../../src/kit/index.ts";
import type { Mine } from "./mine.ts";

/**
 * Maximum closures as minimum cuts (Picard), by Goldberg and Tarjan's push-relabel method. Weight flows from the
 * projects that pay to those that they require. What can no longer reach a project at a loss is the closure.
 */
export class Closure {
  readonly #mine: Mine;
  readonly #flow: Float64Array;
  /** The arcs of `requires`, and the projects that they leave, grouped as in `requiredBy`. */
  readonly #arcsIn: Int32Array;
  readonly #tails: Int32Array;
  readonly #excess: Float64Array;
  /** At most the distance to a project at a loss: n if there is no way, and n + 1 outside the part being cut. */
  readonly #labels: Int32Array;

  constructor(mine: Mine) {
    const { n, requires, requiredBy } = mine;
    this.#mine = mine;
    this.#flow = new Float64Array(requires.projects.length);
    this.#arcsIn = new Int32Array(requires.projects.length);
    this.#tails = new Int32Array(requires.projects.length);
    this.#excess = new Float64Array(n);
    this.#labels = new Int32Array(n);
    const next = requiredBy.starts.slice();
    for (let project = 0; project < n; project++) {
      for (let arc = requires.starts[project]; arc < requires.starts[project + 1]; arc++) {
        const slot = next[requires.projects[arc]]++;
        this.#arcsIn[slot] = arc;
        this.#tails[slot] = project;
      }
    }
  }

  /**
   * Splits `open` into the heaviest set that keeps the dependencies among them, and the rest. Returns nothing if the
   * time runs out.
   */
  cut(open: number[], weightOf: (project: number) => number, clock: Countdown): [number[], number[]] | undefined {
    const { n } = this.#mine;
    const labels = this.#labels.fill(n + 1);
    const excess = this.#excess;
    this.#flow.fill(0);
    for (const project of open) excess[project] = weightOf(project);

    while (clock.secondsLeft() > 0) {
      this.#measureDistances(open);
      const active = open.filter((project) => excess[project] > 0 && labels[project] < n);
      if (active.length === 0) {
        return [open.filter((project) => labels[project] === n), open.filter((project) => labels[project] < n)];
      }
      // Labels go stale, so they are measured again after about as much work as that takes.
      for (let index = 0; index < Math.min(active.length, 2 * open.length); index++) {
        this.#discharge(active[index], active);
      }
    }
    return undefined;
  }

  #measureDistances(open: number[]): void {
    const { n, requires, requiredBy } = this.#mine;
    const [labels, flow, tails, excess] = [this.#labels, this.#flow, this.#tails, this.#excess];
    for (const project of open) labels[project] = excess[project] < 0 ? 0 : n;
    const reached = open.filter((project) => labels[project] === 0);
    const reach = (project: number, label: number): void => {
      labels[project] = label;
      reached.push(project);
    };
    for (const project of reached) {
      const label = labels[project] + 1;
      for (let slot = requiredBy.starts[project]; slot < requiredBy.starts[project + 1]; slot++) {
        if (labels[tails[slot]] === n) reach(tails[slot], label);
      }
      for (let arc = requires.starts[project]; arc < requires.starts[project + 1]; arc++) {
        if (flow[arc] > 0 && labels[requires.projects[arc]] === n) reach(requires.projects[arc], label);
      }
    }
  }

  /** Pushes a project's excess downhill. If some is left, the project is raised and queued again. */
  #discharge(project: number, active: number[]): void {
    const { n, requires, requiredBy } = this.#mine;
    const labels = this.#labels;
    const flow = this.#flow;
    const label = labels[project];
    let lowest = n;
    for (let slot = requiredBy.starts[project]; slot < requiredBy.starts[project + 1]; slot++) {
      const arc = this.#arcsIn[slot];
      if (flow[arc] === 0) continue;
      const tail = this.#tails[slot];
      if (labels[tail] < label) flow[arc] -= this.#push(project, tail, flow[arc], active);
      else lowest = Math.min(lowest, labels[tail]);
      if (this.#excess[project] === 0) return;
    }
    for (let arc = requires.starts[project]; arc < requires.starts[project + 1]; arc++) {
      const head = requires.projects[arc];
      if (labels[head] < label) {
        flow[arc] += this.#push(project, head, Infinity, active);
        return;
      }
      lowest = Math.min(lowest, labels[head]);
    }
    labels[project] = Math.min(n, lowest + 1);
    if (labels[project] < n) active.push(project);
  }

  #push(from: number, to: number, room: number, active: number[]): number {
    const excess = this.#excess;
    const amount = Math.min(room, excess[from]);
    if (excess[to] <= 0 && excess[to] + amount > 0) active.push(to);
    excess[from] -= amount;
    excess[to] += amount;
    return amount;
  }
}
