import { type PackedResources, packResources } from "./packed-resources.ts";
import type { Project } from "./project.ts";

/** The event that closes the timeline. Event 0 opens it. */
const END = 1;
const NEVER = 2 ** 31 - 1;

/**
 * Kelley's serial scheme: each activity of a list starts as early as its predecessors and the resources allow.
 *
 * The timeline is a linked list of events, the times at which something finishes, each with what is free until the
 * next. So long durations cost nothing, and the search for a start begins right at the last predecessor's event.
 */
export class SerialScheme {
  /** Of the last list. */
  readonly finish: Int32Array;
  readonly #durations: Int32Array;
  readonly #resources: PackedResources;
  readonly #firstArc: Int32Array;
  readonly #predecessors: Int32Array;
  readonly #startEvent: Int32Array;
  readonly #finishEvent: Int32Array;
  readonly #time: Int32Array;
  readonly #next: Int32Array;
  /** At `event * words + word`. */
  readonly #free: Int32Array;
  readonly #places: Int32Array;

  constructor(project: Project) {
    const { n, durations, predecessors } = project;
    this.#durations = durations;
    this.#resources = packResources(project);
    this.#predecessors = Int32Array.from(predecessors.flat());
    this.#firstArc = new Int32Array(n + 1);
    for (let activity = 0; activity < n; activity++) {
      this.#firstArc[activity + 1] = this.#firstArc[activity] + predecessors[activity].length;
    }
    this.finish = new Int32Array(n);
    this.#startEvent = new Int32Array(n);
    this.#finishEvent = new Int32Array(n);
    this.#time = new Int32Array(n + 2);
    this.#next = new Int32Array(n + 2);
    this.#places = new Int32Array(n + 2);
    this.#free = new Int32Array((n + 2) * this.#resources.words);
    this.#time[END] = NEVER;
  }

  /** Returns the makespan. `list` holds every activity, each after its predecessors. */
  schedule(list: Int32Array): number {
    const { words, guards, capacities, demands } = this.#resources;
    const finish = this.finish;
    const finishEvent = this.#finishEvent;
    const firstArc = this.#firstArc;
    const predecessors = this.#predecessors;
    const time = this.#time;
    const next = this.#next;
    const free = this.#free;
    const guard = guards[0];
    for (let word = 0; word < words; word++) free[word] = capacities[word];
    next[0] = END;
    let events = 2;
    let makespan = 0;

    for (let place = 0; place < list.length; place++) {
      const activity = list[place];
      let first = 0;
      let ready = 0;
      for (let arc = firstArc[activity], stop = firstArc[activity + 1]; arc < stop; arc++) {
        const earlier = predecessors[arc];
        if (finish[earlier] > ready) {
          ready = finish[earlier];
          first = finishEvent[earlier];
        }
      }

      const duration = this.#durations[activity];
      const demand = demands[activity * words];
      let end = (ready + duration) | 0;
      let last = first;
      let after = first;
      while (time[after] < end) {
        last = after;
        after = next[last];
        if (((free[last * words] - demand) & guard) !== guard || (words > 1 && this.#lacksOthers(last, activity))) {
          first = after;
          end = (time[after] + duration) | 0;
        }
      }

      if (time[after] > end) {
        next[events] = after;
        after = events++;
        next[last] = after;
        time[after] = end;
        for (let word = 0; word < words; word++) free[after * words + word] = free[last * words + word];
      }
      for (let event = first; event !== after; event = next[event]) {
        free[event * words] -= demand;
        for (let word = 1; word < words; word++) free[event * words + word] -= demands[activity * words + word];
      }
      finish[activity] = end;
      finishEvent[activity] = after;
      this.#startEvent[activity] = first;
      if (end > makespan) makespan = end;
    }
    return makespan;
  }

  /** Sorts the list that was last scheduled by start. */
  earliestFirst(list: Int32Array, sorted: Int32Array): void {
    this.#sort(list, this.#startEvent, sorted, 0, 1);
  }

  /** Sorts it by falling finish, which makes it a list of the mirrored project. */
  latestFirst(list: Int32Array, sorted: Int32Array): void {
    this.#sort(list, this.#finishEvent, sorted, list.length - 1, -1);
  }

  /** A counting sort along the timeline. It is stable, so activities of duration 0 keep their precedences. */
  #sort(list: Int32Array, eventOf: Int32Array, sorted: Int32Array, from: number, stride: number): void {
    const places = this.#places.fill(0);
    for (let activity = 0; activity < list.length; activity++) places[eventOf[activity]] += stride;
    for (let event = 0, place = from; event !== END; event = this.#next[event]) {
      const taken = places[event];
      places[event] = place;
      place += taken;
    }
    for (let index = 0; index < list.length; index++) {
      const event = eventOf[list[index]];
      sorted[places[event]] = list[index];
      places[event] += stride;
    }
  }

  #lacksOthers(event: number, activity: number): boolean {
    const { words, guards, demands } = this.#resources;
    for (let word = 1; word < words; word++) {
      const left = this.#free[event * words + word] - demands[activity * words + word];
      if ((left & guards[word]) !== guards[word]) return true;
    }
    return false;
  }
}
