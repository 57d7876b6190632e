import type { Countdown, Random } from "../../../../src/kit/index.ts";
import type { Timetable, Week } from "../week.ts";
import { ExchangeWalk, penaltyScale } from "./walk.ts";

/** Feasibility is hard in general, so the repair gets this many steps even when there is no time. */
const LEAST_STEPS_PER_LECTURE = 3000;
const STEPS_PER_LOOK_AT_CLOCK = 1000;

/** Brélaz's saturation rule: the course with the fewest free slots to spare goes next. It may leave rules broken. */
export function bySaturation(week: Week, random: Random): Timetable {
  const { courses, slots, periods, roomsPerSlot } = week;
  const timetable = courses.map((): number[] => []);
  const free = courses.map(({ open }) => new Set(open));
  const sizes = new Int32Array(slots);
  const spare = (course: number): number => free[course].size - courses[course].lectures;
  const waiting = random.shuffle([...courses.keys()]);

  while (waiting.length > 0) {
    const course = waiting.reduce((tightest, other) => (spare(other) < spare(tightest) ? other : tightest));
    waiting.splice(waiting.indexOf(course), 1);
    const { lectures, open, rivals } = courses[course];
    const taught = timetable[course];
    const drawback = (slot: number): number =>
      4 * Number(!free[course].has(slot) || sizes[slot] >= roomsPerSlot) +
      2 * Number(taught.some((other) => Math.floor(other / periods) === Math.floor(slot / periods))) +
      rivals.filter((rival) => free[rival].has(slot)).length / (1 + rivals.length);
    const choices = random.shuffle([...open]);
    while (taught.length < lectures) {
      const drawbacks = choices.map(drawback);
      const [slot] = choices.splice(drawbacks.indexOf(Math.min(...drawbacks)), 1);
      taught.push(slot);
      sizes[slot]++;
      for (const rival of rivals) free[rival].delete(slot);
    }
  }
  return timetable;
}

/** Walks from a timetable that may break rules to the first that breaks none, if it finds one. */
export function repair(week: Week, draft: Timetable, random: Random, clock: Countdown): Timetable | undefined {
  const walk = new ExchangeWalk(week, draft, random, { price: 10, chains: 0.2 });
  const temperature = penaltyScale(week);
  const leastSteps = LEAST_STEPS_PER_LECTURE * walk.board.slotOf.length;
  for (let steps = 0; walk.board.cost === Infinity; steps++) {
    if (steps % STEPS_PER_LOOK_AT_CLOCK === 0 && steps >= leastSteps && clock.secondsLeft() <= 0) return undefined;
    walk.step(-temperature * Math.log(1 - random.next()));
  }
  return walk.board.timetable();
}
