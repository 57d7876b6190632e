import { larger } from "../../job-shop/kit/larger.ts";
import type { Selection } from "./selection.ts";
import { bordersOf, type Shop, type Window } from "./shop.ts";

const FRONT = 0;
const BACK = 1;
/** Makes a side that has done no work count as wholly idle. */
const TINY = 1e-6;

/** The nodes at one depth. Each has placed jobs at the front and at the back of the window, and the rest are free. */
export class Layer {
  size = 0;
  /** For each node, the window's jobs: those at the front, the free ones, those at the back. */
  readonly jobs: Int16Array;
  readonly atFront: Int16Array;
  /** The side at which each node's children place a job. */
  readonly side: Uint8Array;
  /** For each node, side and machine, how far the side reaches and how much of that is idle. The back is mirrored. */
  readonly reach: Int32Array;
  readonly idle: Int32Array;

  constructor(capacity: number, jobs: number, machines: number) {
    this.jobs = new Int16Array(capacity * jobs);
    this.atFront = new Int16Array(capacity);
    this.side = new Uint8Array(capacity);
    this.reach = new Int32Array(capacity * 2 * machines);
    this.idle = new Int32Array(capacity * 2 * machines);
  }
}

/**
 * Bidirectional branching over a window, with the bound and the measure of idleness of Libralesso, Focke, Secardin and
 * Jost. A node ranks by its idleness less the logarithm of its slack below the limit, so that the bound counts for more
 * as the slack runs out.
 */
export class Tree {
  readonly #shop: Shop;
  readonly #jobs: Int32Array;
  readonly #limit: number;
  readonly #idleWeight: number;
  /** By side and machine: the root's reach, the root's bound, and the bound of the node in hand. */
  readonly #rootReach: Int32Array;
  readonly #rootLoad: Int32Array;
  readonly #load: Int32Array;
  /** By side and slot, for the children of the node in hand. */
  readonly #bounds: Int32Array;

  /** Only makespans below `limit` are sought. */
  constructor(shop: Shop, window: Window, limit: number, idleWeight: number) {
    const { machines, duration } = shop;
    const { front, back } = bordersOf(shop, window);
    this.#shop = shop;
    this.#jobs = window.order.slice(window.from, window.to);
    this.#limit = limit;
    this.#idleWeight = idleWeight;
    this.#rootReach = Int32Array.of(...front, ...back.toReversed());
    this.#rootLoad = front.map((time, machine) =>
      this.#jobs.reduce((load, job) => load + duration[job * machines + machine], time + back[machine]),
    );
    this.#load = new Int32Array(2 * machines);
    this.#bounds = new Int32Array(2 * this.#jobs.length);
  }

  plant(layer: Layer): void {
    layer.jobs.set(this.#jobs);
    layer.reach.set(this.#rootReach);
    layer.size = 1;
  }

  /** Adds a node's children to the selection, on the side that has fewer below the limit, or else the higher bounds. */
  branch(layer: Layer, node: number, free: number, selection: Selection): void {
    const { machines } = this.#shop;
    const { idle } = layer;
    const count = this.#jobs.length;
    const last = 2 * machines - 1;
    const base = 2 * node * machines;
    for (let machine = 0; machine < machines; machine++) {
      const load = this.#rootLoad[machine] + idle[base + machine] + idle[base + last - machine];
      this.#load[machine] = this.#load[last - machine] = load;
    }
    const side =
      this.#boundChildren(layer, node, free, FRONT) <= this.#boundChildren(layer, node, free, BACK) ? FRONT : BACK;
    layer.side[node] = side;

    let otherIdleness = 0;
    for (let cell = (1 - side) * machines; cell < (2 - side) * machines; cell++) {
      otherIdleness += (idle[base + cell] + TINY) / (layer.reach[base + cell] - this.#rootReach[cell] + TINY);
    }
    // With the last job the bound is the makespan, and nothing else counts.
    const weight = free > 1 ? this.#idleWeight : 0;
    const first = node * count + layer.atFront[node];
    for (let slot = 0; slot < free; slot++) {
      const bound = this.#bounds[side * count + slot];
      if (bound >= this.#limit) continue;
      const idleness = otherIdleness + this.#idlenessWith(layer, node, side, layer.jobs[first + slot]);
      selection.add(first + slot, weight * idleness - Math.log(this.#limit - bound));
    }
  }

  /** Adds to `next` the child that `branch` named by its job's place in `layer.jobs`. */
  grow(layer: Layer, place: number, free: number, next: Layer): void {
    const { machines } = this.#shop;
    const count = this.#jobs.length;
    const parent = Math.floor(place / count);
    const child = next.size++;
    const side = layer.side[parent];
    const job = layer.jobs[place];
    for (let slot = 0; slot < count; slot++) next.jobs[child * count + slot] = layer.jobs[parent * count + slot];
    const target = child * count + layer.atFront[parent] + (side === FRONT ? 0 : free - 1);
    next.jobs[place + (child - parent) * count] = next.jobs[target];
    next.jobs[target] = job;
    next.atFront[child] = layer.atFront[parent] + (side === FRONT ? 1 : 0);

    const { reach, idle } = next;
    for (let cell = 0; cell < 2 * machines; cell++) {
      reach[2 * child * machines + cell] = layer.reach[2 * parent * machines + cell];
      idle[2 * child * machines + cell] = layer.idle[2 * parent * machines + cell];
    }
    const duration = this.#durationsAt(side);
    for (let machine = 0, cell = (2 * child + side) * machines, end = 0; machine < machines; machine++, cell++) {
      const start = larger(end, reach[cell]);
      idle[cell] += start - reach[cell];
      reach[cell] = end = start + duration[job * machines + machine];
    }
  }

  #durationsAt(side: number): Int32Array {
    return side === FRONT ? this.#shop.duration : this.#shop.mirrored;
  }

  /** Bounds the children on one side, and returns a measure of how much search they leave. */
  #boundChildren({ jobs, atFront, reach }: Layer, node: number, free: number, side: number): number {
    const { machines } = this.#shop;
    const duration = this.#durationsAt(side);
    const load = this.#load;
    const limit = this.#limit;
    const count = this.#jobs.length;
    const base = (2 * node + side) * machines;
    const loadBase = side * machines;
    let effort = 0;
    for (let slot = 0; slot < free; slot++) {
      const row = jobs[node * count + atFront[node] + slot] * machines;
      let end = 0;
      let bound = 0;
      for (let machine = 0; machine < machines && bound < limit; machine++) {
        const reached = reach[base + machine];
        const start = larger(end, reached);
        bound = larger(bound, (load[loadBase + machine] + start - reached) | 0);
        end = (start + duration[row + machine]) | 0;
      }
      this.#bounds[side * count + slot] = bound;
      if (bound < limit) effort += limit * count - bound;
    }
    return effort;
  }

  /** The part of its time that each machine would have stood idle on this side with this job, summed. */
  #idlenessWith({ reach, idle }: Layer, node: number, side: number, job: number): number {
    const { machines } = this.#shop;
    const duration = this.#durationsAt(side);
    const rootReach = this.#rootReach;
    let idleness = 0;
    for (let machine = 0, cell = (2 * node + side) * machines, end = 0; machine < machines; machine++, cell++) {
      const start = larger(end, reach[cell]);
      end = (start + duration[job * machines + machine]) | 0;
      idleness += (idle[cell] + start - reach[cell] + TINY) / (end - rootReach[side * machines + machine] + TINY);
    }
    return idleness;
  }
}
