import type { Random } from "../../../../src/kit/index.ts";
import { workOf } from "../priorities.ts";
import type { Project } from "../project.ts";
import { FORWARD, type Schedule } from "../scheduler.ts";

/** The peak is the busiest of this many random stretches. Always taking the very busiest would breed too few kinds. */
const STRETCHES = 3;

/** After Valls, Ballestín and Quintanilla, and Debels and Vanhoucke: a busy stretch of one parent inside the other. */
export class PeakCrossover {
  readonly #durations: Int32Array;
  readonly #random: Random;
  readonly #work: Float64Array;
  readonly #workBefore: Float64Array;
  readonly #taken: Uint8Array;
  readonly #child: Int32Array;

  constructor(project: Project, random: Random) {
    this.#durations = project.durations;
    this.#random = random;
    this.#work = workOf(project);
    this.#workBefore = new Float64Array(project.n + 1);
    this.#taken = new Uint8Array(project.n);
    this.#child = new Int32Array(project.n);
  }

  /** The mother's list up to the father's peak, his to its end, then hers again. The next call overwrites it. */
  cross(mother: Schedule, father: Schedule, direction: number): Int32Array {
    const n = this.#child.length;
    const length = Math.floor(n * (0.1 + 0.6 * this.#random.next()));
    const from = this.#peakOf(father, direction, length);
    this.#taken.fill(0);
    const head = this.#append(mother.lists[direction], from, 0);
    const peak = this.#append(father.lists[direction], from + length, head);
    this.#append(mother.lists[direction], n, peak);
    return this.#child;
  }

  /** Adds what the child lacks of the first `count` of a list, and returns its new length. */
  #append(list: Int32Array, count: number, filled: number): number {
    let length = filled;
    for (let place = 0; place < count; place++) {
      const activity = list[place];
      if (this.#taken[activity]) continue;
      this.#taken[activity] = 1;
      this.#child[length++] = activity;
    }
    return length;
  }

  #peakOf({ lists, start }: Schedule, direction: number, length: number): number {
    const list = lists[direction];
    const workBefore = this.#workBefore;
    for (let place = 0; place < list.length; place++)
      workBefore[place + 1] = workBefore[place] + this.#work[list[place]];
    let peak = 0;
    let highest = -1;
    for (let stretch = 0; stretch < STRETCHES; stretch++) {
      const from = this.#random.below(list.length - length);
      const first = list[from];
      const last = list[from + length];
      const between = start[last] - start[first];
      const span = direction === FORWARD ? between : this.#durations[first] - this.#durations[last] - between;
      const density = (workBefore[from + length] - workBefore[from]) / (span + 1);
      if (density > highest) {
        highest = density;
        peak = from;
      }
    }
    return peak;
  }
}
