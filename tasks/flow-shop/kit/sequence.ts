import type { Countdown, Random } from "../../../src/kit/index.ts";
import { larger } from "../../job-shop/kit/larger.ts";
import type { Shop } from "./shop.ts";

/** Even on the largest shop this many insertions take only milliseconds. */
const INSERTIONS_PER_CLOCK_READING = 16;

/**
 * Some or all of the jobs in order, with Taillard's acceleration: heads and tails price every place for a job in the
 * time that one makespan takes. Only those that a change has spoilt are computed again.
 */
export class Sequence {
  /** The first `length` entries count. */
  readonly order: Int32Array;
  length = 0;
  readonly #shop: Shop;
  /** Row c has the time that each machine needs for the first c jobs, and from its start on the last c jobs. */
  readonly #heads: Int32Array;
  readonly #tails: Int32Array;
  #soundHeads = 0;
  #soundTails = 0;
  readonly #turns: Int32Array;

  constructor(shop: Shop) {
    this.order = new Int32Array(shop.jobs);
    this.#shop = shop;
    this.#heads = new Int32Array((shop.jobs + 1) * shop.machines);
    this.#tails = new Int32Array((shop.jobs + 1) * shop.machines);
    this.#turns = this.order.map((_, job) => job);
  }

  load(order: ArrayLike<number>): void {
    this.order.set(order);
    this.length = order.length;
    this.#soundHeads = this.#soundTails = 0;
  }

  makespan(): number {
    this.#extendHeads();
    return this.#heads[(this.length + 1) * this.#shop.machines - 1];
  }

  /** Takes out the job at this position, and returns it. */
  remove(position: number): number {
    const job = this.order[position];
    this.order.copyWithin(position, position + 1, this.length--);
    this.#spoil(position);
    return job;
  }

  /** Inserts a job where the makespan is least, and returns that. `ceiling` is a makespan that some place achieves. */
  insertBest(job: number, ceiling = 2 ** 30): number {
    this.#extendHeads();
    this.#extendTails();
    const { machines, duration } = this.#shop;
    const { length } = this;
    const heads = this.#heads;
    const tails = this.#tails;
    const row = job * machines;
    let least = ceiling;
    let leastDelay = Infinity;
    let best = 0;
    for (let position = 0; position <= length; position++) {
      const before = position * machines;
      const after = (length - position) * machines;
      let end = 0;
      let makespan = 0;
      for (let machine = 0; machine < machines && makespan <= least; machine++) {
        end = (larger(end, heads[before + machine]) + duration[row + machine]) | 0;
        makespan = larger(makespan, end + tails[after + machine]);
      }
      if (makespan > least) continue;
      const delay = this.#delayAt(position, job);
      if (makespan === least && delay >= leastDelay) continue;
      least = makespan;
      leastDelay = delay;
      best = position;
    }
    this.#spoil(best);
    this.order.copyWithin(best + 1, best, this.length++);
    this.order[best] = job;
    return least;
  }

  /** Moves one job after another to its best place, until none gains or the time is up. Returns the makespan. */
  descend(random: Random, clock: Countdown): number {
    const turns = random.shuffle(this.#turns);
    let makespan = this.makespan();
    for (let turn = 0, idle = 0; idle < turns.length; turn++, idle++) {
      if (turn % INSERTIONS_PER_CLOCK_READING === 0 && clock.secondsLeft() === 0) break;
      const position = this.#positionOf(turns[turn % turns.length]);
      if (position === this.length) continue;
      const reached = this.insertBest(this.remove(position), makespan);
      if (reached < makespan) idle = 0;
      makespan = reached;
    }
    return makespan;
  }

  #positionOf(job: number): number {
    let position = 0;
    while (position < this.length && this.order[position] !== job) position++;
    return position;
  }

  /** Fernandez-Viagas and Framinan's tie-breaker: how much later the machines finish the job after the new one. */
  #delayAt(position: number, job: number): number {
    const { machines, duration } = this.#shop;
    const heads = this.#heads;
    const isLast = position === this.length;
    const follower = isLast ? 0 : this.order[position] * machines;
    let end = 0;
    let followerEnd = 0;
    let delay = 0;
    for (let machine = 0; machine < machines; machine++) {
      const cell = position * machines + machine;
      end = (larger(end, heads[cell]) + duration[job * machines + machine]) | 0;
      followerEnd = (larger(followerEnd, end) + duration[follower + machine]) | 0;
      delay += isLast ? end - heads[cell] : followerEnd - heads[cell + machines];
    }
    return delay;
  }

  /** Notes a change at the gap before `position`. */
  #spoil(position: number): void {
    this.#soundHeads = Math.min(this.#soundHeads, position);
    this.#soundTails = Math.min(this.#soundTails, this.length - position);
  }

  #extendHeads(): void {
    const { machines, duration } = this.#shop;
    const heads = this.#heads;
    for (let count = this.#soundHeads; count < this.length; count++) {
      const row = this.order[count] * machines;
      for (let machine = 0, cell = count * machines, end = 0; machine < machines; machine++, cell++) {
        end = (larger(end, heads[cell]) + duration[row + machine]) | 0;
        heads[cell + machines] = end;
      }
    }
    this.#soundHeads = this.length;
  }

  #extendTails(): void {
    const { machines, duration } = this.#shop;
    const tails = this.#tails;
    for (let count = this.#soundTails; count < this.length; count++) {
      const row = this.order[this.length - 1 - count] * machines;
      for (let machine = machines - 1, cell = count * machines + machine, end = 0; machine >= 0; machine--, cell--) {
        end = (larger(end, tails[cell]) + duration[row + machine]) | 0;
        tails[cell + machines] = end;
      }
    }
    this.#soundTails = this.length;
  }
}
