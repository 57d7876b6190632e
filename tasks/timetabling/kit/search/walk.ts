import type { Random, Walk } from "../../../../src/kit/index.ts";
import type { Timetable, Week } from "../week.ts";
import { Board } from "./board.ts";
import { Moves } from "./moves.ts";

interface Habits {
  /** The least that a broken rule costs, in units of the dearest single penalty. */
  price: number;
  /** The part of the blocked moves that take their whole Kempe chain along. */
  chains: number;
  /** If given, all other courses stand still. */
  movable?: Set<number>;
}

const STEPS_PER_LECTURE_AND_REPRICING = 30;
const GROWTH = 1.2;
/** Prices settle where at most this many pairs of courses clash on average. */
const USUAL_CLASHES = 0.5;
/** Beyond this multiple of the least price, sums of prices would lose their accuracy. */
const MAX_MULTIPLE = 1e6;

/** About what it costs to misplace one lecture. Temperatures are multiples of it. */
export function penaltyScale({ courses, dayWeight, isolationWeight }: Week): number {
  const memberships = courses.reduce((sum, { curricula }) => sum + curricula.length, 0);
  return Math.max(1, dayWeight, (isolationWeight * memberships) / Math.max(1, courses.length));
}

/**
 * Moves, swaps and Kempe chains. Each rule has a price that rises while it is broken and sinks while it is kept, as in
 * Morris's breakout method, so the walk can cross infeasible ground and always comes back.
 */
export class ExchangeWalk implements Walk<Timetable> {
  readonly board: Board;
  readonly #moves: Moves;
  readonly #best: Int32Array;
  readonly #adjust: (price: number, broken: boolean) => number;
  #stackingPrice: number;
  #stepsToRepricing = 0;

  constructor(week: Week, start: Timetable, random: Random, { price, chains, movable }: Habits) {
    // A lecture that leaves its partner makes two isolated ones.
    const least = price * Math.max(1, week.dayWeight, 2 * week.isolationWeight);
    this.#stackingPrice = least;
    this.board = new Board(week, start, least);
    this.#moves = new Moves(week, this.board, random, chains, movable);
    this.#best = this.board.slotOf.slice();
    // A price stands still if its rule is broken for its share of the time.
    const decay = GROWTH ** (-USUAL_CLASHES / Math.max(100, this.board.clashes.pairCount));
    this.#adjust = (old, broken) =>
      broken ? Math.min(MAX_MULTIPLE * least, old * GROWTH) : Math.max(least, old * decay);
  }

  step(tolerance: number): number {
    if (this.#stepsToRepricing-- === 0) this.#reprice();
    if (this.#moves.propose()) this.board.attempt(this.#moves.exchange, tolerance);
    return this.board.cost;
  }

  remember(): void {
    this.#best.set(this.board.slotOf);
  }

  remembered(): Timetable {
    return this.board.timetable(this.#best);
  }

  #reprice(): void {
    const { board } = this;
    this.#stepsToRepricing = STEPS_PER_LECTURE_AND_REPRICING * board.slotOf.length;
    board.clashes.reprice(board.lectureAt, this.#adjust);
    board.crowdingPrice = this.#adjust(board.crowdingPrice, board.crowding > 0);
    // A clash within a curriculum is often a stack too, and has a price of its own.
    this.#stackingPrice = this.#adjust(this.#stackingPrice, board.isolation.stacked > 0 && board.clashes.count === 0);
    board.isolation.setStackingPrice(this.#stackingPrice);
  }
}
