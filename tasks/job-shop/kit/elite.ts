import { sum } from "../../../src/kit/sum.ts";
import { makespanOf, orderOf, type Shop } from "./shop.ts";

interface Member {
  start: Int32Array;
  makespan: number;
  /** Of each operation on its machine. */
  place: Int32Array;
}

function distance(one: Member, other: Member): number {
  let total = 0;
  for (let index = 0; index < one.place.length; index++) total += Math.abs(one.place[index] - other.place[index]);
  return total;
}

/** Good schedules that are kept apart. Two are as far apart as their operations' places on the machines, in sum. */
export class Elite {
  /** The shortest first. */
  members: Member[] = [];
  readonly #shop: Shop;

  constructor(shop: Shop) {
    this.#shop = shop;
  }

  add(start: Int32Array): void {
    const shop = this.#shop;
    const place = new Int32Array(shop.operations);
    const taken = new Int32Array(shop.machines);
    for (const operation of orderOf(shop, start)) place[operation] = taken[shop.machine[operation]]++;
    // The newcomer wins ties, so that the elite drifts along plateaus.
    this.members.unshift({ start: start.slice(), makespan: makespanOf(shop, start), place });
    this.members.sort((one, other) => one.makespan - other.makespan);
  }

  /** Drops the worse of the closest two if they are within `spacing`, and otherwise the worst of all. */
  dropOne(spacing: number): void {
    const gaps = this.#gaps();
    const least = Math.min(...gaps);
    this.members.splice(least <= spacing ? gaps.indexOf(least) : -1, 1);
  }

  /** The mean distance from a member to the nearest better one. */
  spread(): number {
    const gaps = this.#gaps().slice(1);
    return sum(gaps) / gaps.length;
  }

  #gaps(): number[] {
    const { members } = this;
    return members.map((member, index) =>
      Math.min(...members.slice(0, index).map((better) => distance(member, better))),
    );
  }
}

/**
 * Times that lie this `part` of the way from one schedule to another. As it grows from 0 to 1, their order passes from
 * the one to the other by swaps of neighbours, keeps whatever order the two share, and never has a cycle.
 */
export function between(from: Int32Array, to: Int32Array, part: number): Float64Array {
  return new Float64Array(from).map((time, operation) => time + part * (to[operation] - time));
}
