import type { Random } from "../../../../src/kit/index.ts";
import type { Week } from "../week.ts";
import { type Board, Exchange } from "./board.ts";
import { type Lists, packLists } from "./lists.ts";

/** The part of the moves into a free slot that bring a lecture back. */
const FREE_SWAPS = 0.2;
/** The part of the moves past a single rival, other than chains, that leave the rival where it is. */
const FORCED_MOVES = 0.2;

/** Random exchanges on a board. */
export class Moves {
  readonly exchange: Exchange;
  readonly #board: Board;
  readonly #random: Random;
  readonly #chains: number;
  readonly #courseCount: number;
  readonly #lectures: Int32Array;
  readonly #open: Lists;
  /** By slot, then course. */
  readonly #isOpen: Uint8Array;
  /** For each course, the last attempt in which it moved. */
  readonly #movedIn: Float64Array;
  #attempt = 0;

  /** `chains` is the part of the blocked moves that take their whole Kempe chain along. All courses may move, or `movable` alone. */
  constructor({ courses, slots }: Week, board: Board, random: Random, chains: number, movable?: Set<number>) {
    const { length } = courses;
    this.#board = board;
    this.#random = random;
    this.#chains = chains;
    this.#courseCount = length;
    const opens = courses.map(({ open }, course) => (movable?.has(course) === false ? [] : open));
    this.#lectures = Int32Array.from(board.courseOf.keys()).filter(
      (lecture) => opens[board.courseOf[lecture]].length > 0,
    );
    this.#open = packLists(opens);
    this.#isOpen = new Uint8Array(slots * length);
    for (const [course, open] of opens.entries()) for (const slot of open) this.#isOpen[slot * length + course] = 1;
    this.exchange = new Exchange(length);
    this.#movedIn = new Float64Array(length);
  }

  /** Fills in `exchange`, and says whether it can be made. */
  propose(): boolean {
    const { courseOf, slotOf, clashes, sizes, rosters } = this.#board;
    if (this.#lectures.length === 0) return false;
    const lecture = this.#lectures[this.#random.below(this.#lectures.length)];
    const course = courseOf[lecture];
    const { starts, items } = this.#open;
    const to = items[starts[course] + this.#random.below(starts[course + 1] - starts[course])];
    this.#attempt++;
    this.exchange.from = slotOf[lecture];
    this.exchange.to = to;
    this.exchange.count = 0;
    if (!this.#enlist(course, 1)) return false;
    const row = to * this.#courseCount;
    const rivals = clashes.rivalsAt[row + course];
    const draw = this.#random.next();
    if (rivals === 0) {
      if (draw >= FREE_SWAPS || sizes[to] === 0) return true;
      return this.#enlist(rosters[row + this.#random.below(sizes[to])], -1);
    }
    if (draw < this.#chains) return this.#growChain(this.#courseCount);
    return rivals === 1 && (draw > 1 - FORCED_MOVES * (1 - this.#chains) || this.#growChain(1));
  }

  #enlist(course: number, direction: number): boolean {
    const { exchange } = this;
    const cell = (direction > 0 ? exchange.to : exchange.from) * this.#courseCount + course;
    if (this.#isOpen[cell] === 0 || this.#board.lectureAt[cell] >= 0 || this.#movedIn[course] === this.#attempt)
      return false;
    this.#movedIn[course] = this.#attempt;
    exchange.courses[exchange.count] = course;
    exchange.directions[exchange.count++] = direction;
    return true;
  }

  /** Sends the rivals of each mover the other way, for the first `depth` movers. */
  #growChain(depth: number): boolean {
    const { rosters, sizes, clashes } = this.#board;
    const { exchange } = this;
    const { courses, directions } = exchange;
    const width = this.#courseCount;
    for (let mover = 0; mover < exchange.count && mover < depth; mover++) {
      const course = courses[mover];
      const slot = directions[mover] > 0 ? exchange.to : exchange.from;
      const end = slot * width + sizes[slot];
      // All but the first mover have one rival there that is leaving already: the one that sent them.
      let unseen = clashes.rivalsAt[slot * width + course] - Number(mover > 0);
      for (let place = slot * width; unseen > 0 && place < end; place++) {
        const other = rosters[place];
        if (clashes.prices[course * width + other] === 0 || this.#movedIn[other] === this.#attempt) continue;
        if (!this.#enlist(other, -directions[mover])) return false;
        unseen--;
      }
    }
    return true;
  }
}
