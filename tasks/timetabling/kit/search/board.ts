import type { Timetable, Week } from "../week.ts";
import { Clashes } from "./clashes.ts";
import { Isolation } from "./isolation.ts";
import { Rooms } from "./rooms.ts";

/** Courses that change places between two slots. Those of direction 1 go from `from` to `to`, those of −1 come back. */
export class Exchange {
  from = 0;
  to = 0;
  count = 0;
  readonly courses: Int32Array;
  readonly directions: Int8Array;

  constructor(courseCount: number) {
    this.courses = new Int32Array(courseCount);
    this.directions = new Int8Array(courseCount);
  }
}

/**
 * A timetable with running counts. Every lecture has an open slot of its own course to itself; the other rules may be
 * broken, at a price.
 */
export class Board {
  readonly courseOf: Int32Array;
  readonly slotOf: Int32Array;
  /** By slot, then course: the lecture, or −1. */
  readonly lectureAt: Int32Array;
  /** By slot: its courses, in the first `sizes[slot]` places of a row as long as there are courses. */
  readonly rosters: Int32Array;
  readonly sizes: Int32Array;
  readonly clashes: Clashes;
  readonly isolation: Isolation;
  /** The lectures beyond the rooms of their slots, and the price of each. */
  crowding = 0;
  crowdingPrice: number;
  readonly #week: Week;
  readonly #courseCount: number;
  readonly #rooms: Rooms;
  readonly #shortfalls: Float64Array;
  readonly #dayOf: Int32Array;
  /** By course, then day. */
  readonly #lecturesOn: Int32Array;
  /** Negative when a course has more days than it needs. */
  readonly #daysLacking: Int32Array;
  /** For missing days and small rooms. */
  #penalty: number;

  constructor(week: Week, timetable: Timetable, price: number) {
    const { slots, courses, days, periods } = week;
    this.#week = week;
    this.#courseCount = courses.length;
    this.courseOf = Int32Array.from(timetable.flatMap((taught, course) => taught.map(() => course)));
    this.slotOf = Int32Array.from(timetable.flat());
    this.lectureAt = new Int32Array(slots * courses.length).fill(-1);
    this.rosters = new Int32Array(slots * courses.length);
    this.sizes = new Int32Array(slots);
    this.clashes = new Clashes(week, price);
    this.isolation = new Isolation(week);
    this.isolation.setStackingPrice(price);
    this.crowdingPrice = price;
    this.#rooms = new Rooms(week);
    this.#dayOf = new Int32Array(slots).map((_, slot) => Math.floor(slot / periods));
    this.#lecturesOn = new Int32Array(courses.length * days);
    this.#daysLacking = Int32Array.from(courses, ({ minDays }) => minDays);
    this.#penalty = week.dayWeight * courses.reduce((sum, { minDays }) => sum + minDays, 0);
    this.#shortfalls = new Float64Array(slots);
    for (const [lecture, slot] of this.slotOf.entries()) this.#place(lecture, slot);
    for (let slot = 0; slot < slots; slot++) this.#settleRooms(slot);
  }

  /** The objective, or Infinity while a rule is broken. */
  get cost(): number {
    if (this.clashes.count + this.crowding + this.isolation.stacked > 0) return Infinity;
    return this.#penalty + this.#week.isolationWeight * this.isolation.isolated;
  }

  timetable(slotOf = this.slotOf): Timetable {
    const timetable = this.#week.courses.map((): number[] => []);
    for (const [lecture, slot] of slotOf.entries()) timetable[this.courseOf[lecture]].push(slot);
    return timetable;
  }

  /** Makes the exchange if it adds no more than `tolerance` to the penalty and the prices of broken rules. */
  attempt(exchange: Exchange, tolerance: number): void {
    const { from, to, count, courses, directions } = exchange;
    const change = this.#priceBeforeRooms(exchange) + this.isolation.price(courses, directions, count, from, to);
    if (change > tolerance || change + this.#shortfallAfter(exchange) > tolerance) return;
    for (let mover = 0; mover < count; mover++) {
      const forwards = directions[mover] > 0;
      this.#place(this.#lift(courses[mover], forwards ? from : to), forwards ? to : from);
    }
    this.#settleRooms(from);
    this.#settleRooms(to);
  }

  #settleRooms(slot: number): void {
    const shortfall = this.#rooms.shortfall(slot);
    this.#penalty += shortfall - this.#shortfalls[slot];
    this.#shortfalls[slot] = shortfall;
  }

  #shortfallAfter(exchange: Exchange): number {
    this.#moveClaims(exchange, 1);
    const shortfall = this.#rooms.shortfall(exchange.from) + this.#rooms.shortfall(exchange.to);
    this.#moveClaims(exchange, -1);
    return shortfall;
  }

  /** The change in clashes, crowding and missing days, less the two slots' shortfall, which is dear to work out anew. */
  #priceBeforeRooms({ from, to, count, courses, directions }: Exchange): number {
    const { days, dayWeight, roomsPerSlot } = this.#week;
    const { charges, prices } = this.clashes;
    const width = this.#courseCount;
    let change = -this.#shortfalls[from] - this.#shortfalls[to];
    let flow = 0;
    for (let mover = 0; mover < count; mover++) {
      const course = courses[mover];
      const direction = directions[mover];
      flow += direction;
      change += direction * (charges[to * width + course] - charges[from * width + course]);
      // Two movers stay together or apart, though their charges count each as if the other stood still.
      for (let other = 0; other < mover; other++) {
        change += 2 * direction * directions[other] * prices[course * width + courses[other]];
      }
      const left = course * days + this.#dayOf[direction > 0 ? from : to];
      const entered = course * days + this.#dayOf[direction > 0 ? to : from];
      if (left === entered) continue;
      const lacking = this.#daysLacking[course];
      const lost = Number(this.#lecturesOn[left] === 1) - Number(this.#lecturesOn[entered] === 0);
      change += dayWeight * (Math.max(0, lacking + lost) - Math.max(0, lacking));
    }
    const fromExcess = this.sizes[from] - roomsPerSlot;
    const toExcess = this.sizes[to] - roomsPerSlot;
    const crowding = Math.max(0, fromExcess - flow) + Math.max(0, toExcess + flow);
    return change + this.crowdingPrice * (crowding - Math.max(0, fromExcess) - Math.max(0, toExcess));
  }

  /** Makes the exchange (`sign` 1) or takes it back (−1) in the rooms alone. */
  #moveClaims({ from, to, count, courses, directions }: Exchange, sign: number): void {
    for (let mover = 0; mover < count; mover++) {
      this.#rooms.add(courses[mover], from, -sign * directions[mover]);
      this.#rooms.add(courses[mover], to, sign * directions[mover]);
    }
  }

  #lift(course: number, slot: number): number {
    const row = slot * this.#courseCount;
    const lecture = this.lectureAt[row + course];
    this.lectureAt[row + course] = -1;
    let place = row;
    while (this.rosters[place] !== course) place++;
    if (this.sizes[slot]-- > this.#week.roomsPerSlot) this.crowding--;
    this.rosters[place] = this.rosters[row + this.sizes[slot]];
    const emptiesDay = --this.#lecturesOn[course * this.#week.days + this.#dayOf[slot]] === 0;
    if (emptiesDay && ++this.#daysLacking[course] > 0) this.#penalty += this.#week.dayWeight;
    this.clashes.add(course, slot, -1);
    this.isolation.add(course, slot, -1);
    this.#rooms.add(course, slot, -1);
    return lecture;
  }

  #place(lecture: number, slot: number): void {
    const course = this.courseOf[lecture];
    const row = slot * this.#courseCount;
    this.slotOf[lecture] = slot;
    this.lectureAt[row + course] = lecture;
    this.rosters[row + this.sizes[slot]] = course;
    if (++this.sizes[slot] > this.#week.roomsPerSlot) this.crowding++;
    const opensDay = this.#lecturesOn[course * this.#week.days + this.#dayOf[slot]]++ === 0;
    if (opensDay && this.#daysLacking[course]-- > 0) this.#penalty -= this.#week.dayWeight;
    this.clashes.add(course, slot, 1);
    this.isolation.add(course, slot, 1);
    this.#rooms.add(course, slot, 1);
  }
}
