import { larger } from "./larger.ts";
import { orderOf, type Shop } from "./shop.ts";

/**
 * The graph as it looks with time running one way. The two directions share their arrays, with the roles exchanged,
 * so that whatever is written for moving an operation later also moves one earlier.
 */
export interface Direction {
  jobBefore: Int32Array;
  jobAfter: Int32Array;
  machineBefore: Int32Array;
  machineAfter: Int32Array;
  /** The longest path that ends with an operation, and the longest that starts with it. Both include it. */
  head: Int32Array;
  tail: Int32Array;
  /** How time runs through the topological order: 1 or -1. */
  stride: number;
}

/** A schedule as a disjunctive graph: the order on each machine, with the longest paths that follow from it. */
export class Graph {
  readonly shop: Shop;
  /** Stands for a missing neighbour. Its head and tail are 0, which spares every loop a test. */
  readonly none: number;
  readonly forward: Direction;
  readonly backward: Direction;
  makespan = 0;
  /** A topological order, and each operation's place in it. */
  readonly #order: Int32Array;
  readonly #rank: Int32Array;
  readonly #dragged: Int32Array;
  readonly #isDragged: Uint8Array;

  constructor(shop: Shop, start: ArrayLike<number>) {
    const { operations, job } = shop;
    const column = (): Int32Array => new Int32Array(operations + 1);
    const inJob = (offset: number): Int32Array =>
      column().map((_, operation) => (job[operation + offset] === job[operation] ? operation + offset : operations));
    const [jobBefore, jobAfter] = [inJob(-1), inJob(1)];
    const [machineBefore, machineAfter, head, tail] = [column(), column(), column(), column()];
    this.shop = shop;
    this.none = operations;
    this.forward = { jobBefore, jobAfter, machineBefore, machineAfter, head, tail, stride: 1 };
    this.backward = {
      jobBefore: jobAfter,
      jobAfter: jobBefore,
      machineBefore: machineAfter,
      machineAfter: machineBefore,
      head: tail,
      tail: head,
      stride: -1,
    };
    this.#order = new Int32Array(operations);
    this.#rank = column();
    this.#dragged = column();
    this.#isDragged = new Uint8Array(operations + 1);
    this.load(start);
  }

  /** Takes each machine's order from these times, which need not be feasible. */
  load(start: ArrayLike<number>): void {
    const { machine, machines, operations } = this.shop;
    const { machineBefore, machineAfter } = this.forward;
    const last = new Int32Array(machines).fill(this.none);
    this.#order.set(orderOf(this.shop, start));
    machineAfter.fill(this.none);
    for (let rank = 0; rank < operations; rank++) {
      const operation = this.#order[rank];
      this.#rank[operation] = rank;
      machineBefore[operation] = last[machine[operation]];
      machineAfter[last[machine[operation]]] = operation;
      last[machine[operation]] = operation;
    }
    this.#update(this.forward, 0, operations - 1);
  }

  /** The earliest start of each operation. */
  starts(into: Int32Array = new Int32Array(this.none)): Int32Array {
    const { duration } = this.shop;
    const { head } = this.forward;
    for (let operation = 0; operation < into.length; operation++)
      into[operation] = head[operation] - duration[operation];
    return into;
  }

  /** Puts `moved` right after `target`, which follows it on its machine. That must not close a cycle. */
  move(direction: Direction, moved: number, target: number): void {
    const { machineBefore, machineAfter } = direction;
    machineAfter[machineBefore[moved]] = machineAfter[moved];
    machineBefore[machineAfter[moved]] = machineBefore[moved];
    machineAfter[moved] = machineAfter[target];
    machineBefore[machineAfter[target]] = moved;
    machineAfter[target] = moved;
    machineBefore[moved] = target;

    const from = this.#rank[moved];
    const to = this.#rank[target];
    this.#reorder(direction, from, to);
    this.#update(direction, from, to);
  }

  /** Mends the topological order: the operation at `from` goes behind that at `to`, and drags its successors along. */
  #reorder({ jobBefore, machineBefore, stride }: Direction, from: number, to: number): void {
    const order = this.#order;
    const rank = this.#rank;
    const dragged = this.#dragged;
    const isDragged = this.#isDragged;
    let count = 0;
    let free = from;
    for (let place = from; place !== to + stride; place += stride) {
      const operation = order[place];
      if (place === from || isDragged[jobBefore[operation]] | isDragged[machineBefore[operation]]) {
        isDragged[operation] = 1;
        dragged[count++] = operation;
      } else {
        order[free] = operation;
        rank[operation] = free;
        free += stride;
      }
    }
    for (let index = 0; index < count; index++, free += stride) {
      const operation = dragged[index];
      isDragged[operation] = 0;
      order[free] = operation;
      rank[operation] = free;
    }
  }

  /** After a change between two ranks, no head before the first is different, and no tail after the second. */
  #update(direction: Direction, from: number, to: number): void {
    this.#sweep(direction, from);
    this.#sweep(direction === this.forward ? this.backward : this.forward, to);
    const { jobs, firstOfJob } = this.shop;
    const { tail } = this.forward;
    let makespan = 0;
    for (let job = 0; job < jobs; job++) makespan = larger(makespan, tail[firstOfJob[job]]);
    this.makespan = makespan;
  }

  #sweep({ jobBefore, machineBefore, head, stride }: Direction, from: number): void {
    const order = this.#order;
    const { duration } = this.shop;
    const end = stride > 0 ? order.length : -1;
    for (let rank = from; rank !== end; rank += stride) {
      const operation = order[rank];
      head[operation] = larger(head[jobBefore[operation]], head[machineBefore[operation]]) + duration[operation];
    }
  }
}
