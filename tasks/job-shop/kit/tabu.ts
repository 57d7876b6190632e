import type { Random } from "../../../src/kit/index.ts";
import { Graph } from "./graph.ts";
import { BlockMoves } from "./moves.ts";
import type { Shop } from "./shop.ts";

/** Pairs of operations share a table by hashing, since a large shop has too many. A collision only forbids a move. */
const SLOT_BITS = 16;
const NO_LIMIT = 2 ** 30;

function slotOf(earlier: number, later: number): number {
  return Math.imul(Math.imul(earlier, 0x2c1b3c6d) ^ later, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/** Tabu search on critical blocks. As in Dell'Amico and Trubian's, a reversed pair may not turn back for a while. */
export class TabuSearch {
  readonly graph: Graph;
  /** The best schedule since the last restart. */
  readonly best: Int32Array;
  bestMakespan: number;
  /** Steps since `best` improved, or Infinity if no move is left. */
  idleSteps = 0;
  steps = 0;
  readonly #moves: BlockMoves;
  readonly #random: Random;
  readonly #tenure: number;
  readonly #forbiddenUntil = new Int32Array(2 ** SLOT_BITS);

  /** A move stays tabu for `tenure` to twice as many steps. */
  constructor(shop: Shop, start: Int32Array, random: Random, tenure: number) {
    this.graph = new Graph(shop, start);
    this.best = this.graph.starts();
    this.bestMakespan = this.graph.makespan;
    this.#moves = new BlockMoves(this.graph);
    this.#random = random;
    this.#tenure = tenure;
  }

  restart(start: ArrayLike<number>): void {
    this.graph.load(start);
    this.#forbiddenUntil.fill(0);
    this.#keep();
  }

  step(): void {
    const moves = this.#moves;
    moves.list(this.#random);
    this.steps++;
    this.idleSteps++;
    if (moves.count === 0) {
      this.idleSteps = Infinity;
      return;
    }
    const move = this.#choose();
    this.#forbidUndoing(move);
    this.graph.move(moves.direction(move), moves.moved[move], moves.target[move]);
    if (this.graph.makespan < this.bestMakespan) this.#keep();
  }

  #keep(): void {
    this.graph.starts(this.best);
    this.bestMakespan = this.graph.makespan;
    this.idleSteps = 0;
  }

  /** The most promising move that is allowed or promises a new best, and failing that any move. */
  #choose(): number {
    const moves = this.#moves;
    let chosen = -1;
    let least = NO_LIMIT;
    let ties = 0;
    for (let move = 0; move < moves.count; move++) {
      const estimate = moves.estimate(move, least);
      if (estimate > least || (estimate >= this.bestMakespan && this.#isTabu(move))) continue;
      ties = estimate < least ? 1 : ties + 1;
      least = estimate;
      if (ties === 1 || this.#random.below(ties) === 0) chosen = move;
    }
    return chosen >= 0 ? chosen : this.#random.below(moves.count);
  }

  #isTabu(move: number): boolean {
    const { machineAfter, stride } = this.#moves.direction(move);
    const moved = this.#moves.moved[move];
    const target = this.#moves.target[move];
    for (let passed = moved; passed !== target; ) {
      passed = machineAfter[passed];
      if (this.#forbiddenUntil[stride > 0 ? slotOf(passed, moved) : slotOf(moved, passed)] >= this.steps) return true;
    }
    return false;
  }

  #forbidUndoing(move: number): void {
    const { machineAfter, stride } = this.#moves.direction(move);
    const moved = this.#moves.moved[move];
    const target = this.#moves.target[move];
    const until = this.steps + this.#tenure + this.#random.below(this.#tenure + 1);
    for (let passed = moved; passed !== target; ) {
      passed = machineAfter[passed];
      this.#forbiddenUntil[stride > 0 ? slotOf(moved, passed) : slotOf(passed, moved)] = until;
    }
  }
}
