import type { Random } from "../../../src/kit/index.ts";
import type { Direction, Graph } from "./graph.ts";
import { larger } from "./larger.ts";

/**
 * Zhang et al.'s neighbourhood N7. A block is a run of a critical path on one machine. A move takes an operation of a
 * block to either end of it, or one at an end inside. Move i puts `moved[i]` right after `target[i]`, in `direction(i)`.
 */
export class BlockMoves {
  count = 0;
  readonly moved: Int32Array;
  readonly target: Int32Array;
  readonly #isForward: Uint8Array;
  readonly #graph: Graph;

  constructor(graph: Graph) {
    const most = 4 * graph.shop.operations;
    this.moved = new Int32Array(most);
    this.target = new Int32Array(most);
    this.#isForward = new Uint8Array(most);
    this.#graph = graph;
  }

  direction(move: number): Direction {
    return this.#isForward[move] ? this.#graph.forward : this.#graph.backward;
  }

  /** Lists the moves of one critical path, which is chosen at random where there are several. */
  list(random: Random): void {
    const { forward, backward, none } = this.#graph;
    const { jobAfter, machineAfter, tail } = forward;
    const { duration } = this.#graph.shop;
    this.count = 0;
    let first = this.#criticalStart(random);
    let opensPath = true;
    for (let last = first; ; ) {
      const rest = tail[last] - duration[last];
      const byJob = tail[jobAfter[last]] === rest;
      if (rest > 0 && (!byJob || (tail[machineAfter[last]] === rest && random.next() < 0.5))) {
        last = machineAfter[last];
        continue;
      }
      if (first !== last) {
        this.#addBlock(forward, first, last, !opensPath, rest > 0);
        this.#addBlock(backward, last, first, rest > 0, !opensPath);
      }
      first = last = rest > 0 ? jobAfter[last] : none;
      if (first === none) return;
      opensPath = false;
    }
  }

  /** Balas and Vazacopoulos's estimate: the longest path through what a move shifts. It gives up above `limit`. */
  estimate(move: number, limit: number): number {
    const { jobBefore, jobAfter, machineBefore, machineAfter, head, tail } = this.direction(move);
    const { duration } = this.#graph.shop;
    const moved = this.moved[move];
    const target = this.target[move];
    let end = head[machineBefore[moved]];
    let longest = 0;
    for (let passed = moved; passed !== target; ) {
      passed = machineAfter[passed];
      end = (larger(end, head[jobBefore[passed]]) + duration[passed]) | 0;
      longest = larger(longest, end + tail[jobAfter[passed]]);
      if (longest > limit) return longest;
    }
    end = (larger(end, head[jobBefore[moved]]) + duration[moved]) | 0;
    return larger(longest, end + larger(tail[jobAfter[moved]], tail[machineAfter[target]]));
  }

  #criticalStart(random: Random): number {
    const { shop, forward, makespan } = this.#graph;
    let chosen = 0;
    for (let job = 0, found = 0; job < shop.jobs; job++) {
      const operation = shop.firstOfJob[job];
      if (forward.tail[operation] === makespan && (++found === 1 || random.below(found) === 0)) chosen = operation;
    }
    return chosen;
  }

  /** Nothing is gained at an end of a block that is also an end of the path, so only open ends are changed. */
  #addBlock(direction: Direction, first: number, last: number, firstIsOpen: boolean, lastIsOpen: boolean): void {
    const { machineAfter } = direction;
    if (firstIsOpen || lastIsOpen) this.#add(direction, first, last);
    for (let inner = machineAfter[first]; inner !== last; inner = machineAfter[inner]) {
      if (firstIsOpen) this.#add(direction, first, inner);
      if (lastIsOpen) this.#add(direction, inner, last);
    }
  }

  #add({ jobAfter, machineAfter, tail, stride }: Direction, moved: number, target: number): void {
    // A swap of neighbours is the same in both directions.
    if (stride < 0 && machineAfter[moved] === target) return;
    // A cycle needs a path from the job's next operation to the target. Only a strict test excludes one of length 0.
    const next = jobAfter[moved];
    const { none, shop } = this.#graph;
    if (next !== none && (next === target || tail[next] - shop.duration[next] >= tail[target])) return;
    this.moved[this.count] = moved;
    this.target[this.count] = target;
    this.#isForward[this.count++] = stride > 0 ? 1 : 0;
  }
}
