import { Cells, parameter, unquoted, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";

interface Course {
  lectures: number;
  minDays: number;
  /** The slots that are not blacked out, in order. */
  open: number[];
  /** The courses that it conflicts with. */
  rivals: number[];
  curricula: number[];
}

/** The rooms of at least some capacity, and the courses that pay if they get none of them, cheapest first. */
export interface Threshold {
  rooms: number;
  claims: { course: number; weight: number }[];
}

/** Courses and curricula are numbered in file order. A slot is day · periods + period. */
export interface Week {
  days: number;
  periods: number;
  slots: number;
  roomsPerSlot: number;
  dayWeight: number;
  isolationWeight: number;
  courses: Course[];
  /** The courses of each. */
  curricula: number[][];
  thresholds: Threshold[];
}

/** The slots of each course. */
export type Timetable = number[][];

const MAX_COURSES = 2000;
const AMOUNT = whole(0, 1e6);

export function readWeek(given: Instance): Week {
  const instance = unquoted(given);
  const days = parameter(instance, "D", whole(1, 14));
  const periods = parameter(instance, "P", whole(1, 24));
  const slots = days * periods;
  const table = new Cells(instance, "courses").countedBy("C").atMost(MAX_COURSES, "courses");
  const ids = table.keys("course_id");
  const minDays = table.numbers("min_days", AMOUNT);
  const closed = readBlackouts(instance, ids, days, periods);
  const rivals = readRivals(instance, ids);
  const curricula = readCurricula(instance, ids);

  const courses = Array.from(table.numbers("lectures", AMOUNT), (lectures, course): Course => {
    const open = [...Array(slots).keys()].filter((slot) => !closed[course].has(slot));
    if (lectures > open.length) table.fail(course, `has ${lectures} lectures for ${open.length} open slots`);
    return { lectures, minDays: minDays[course], open, rivals: [...rivals[course]], curricula: [] };
  });
  for (const [curriculum, members] of curricula.entries()) {
    for (const course of members) courses[course].curricula.push(curriculum);
  }
  return {
    days,
    periods,
    slots,
    roomsPerSlot: parameter(instance, "max_rooms_per_slot", AMOUNT),
    dayWeight: parameter(instance, "w_days_below", AMOUNT),
    isolationWeight: parameter(instance, "w_isolated", AMOUNT),
    courses,
    curricula,
    thresholds: readThresholds(instance, ids),
  };
}

export function slotLabel({ periods }: Week, slot: number): string {
  return `D${Math.floor(slot / periods)}P${slot % periods}`;
}

function readBlackouts(instance: Instance, ids: Map<number, number>, days: number, periods: number): Set<number>[] {
  const table = new Cells(instance, "blackout_periods");
  const courses = table.references("course_id", ids);
  const closed = Array.from(ids, () => new Set<number>());
  for (const [row, label] of table.texts("slot_label").entries()) {
    const [, day, period] = /^D(\d+)P(\d+)$/i.exec(label)?.map(Number) ?? [];
    if (!(day < days && period < periods)) {
      table.fail(row, `has the slot "${label}", which is none of D0P0 to D${days - 1}P${periods - 1}`);
    }
    closed[courses[row]].add(day * periods + period);
  }
  return closed;
}

function readRivals(instance: Instance, ids: Map<number, number>): Set<number>[] {
  const table = new Cells(instance, "conflicts").countedBy("CP");
  const others = table.references("course2", ids);
  const rivals = Array.from(ids, () => new Set<number>());
  for (const [row, course] of table.references("course1", ids).entries()) {
    if (course === others[row]) continue;
    rivals[course].add(others[row]);
    rivals[others[row]].add(course);
  }
  return rivals;
}

function readCurricula(instance: Instance, ids: Map<number, number>): number[][] {
  const table = new Cells(instance, "curricula").countedBy("Q");
  table.keys("curriculum_id");
  return table.texts("course_ids").map((list, row) => {
    const named = list.split(",").filter((id) => id.trim() !== "");
    return [...new Set(named.map((id) => ids.get(Number(id)) ?? table.fail(row, `has the unknown course "${id}"`)))];
  });
}

function readThresholds(instance: Instance, ids: Map<number, number>): Threshold[] {
  const seats = new Cells(instance, "classroom_inventory").numbers("capacity", AMOUNT);
  const table = new Cells(instance, "capacity_penalties");
  const courses = table.references("course_id", ids);
  const weights = table.numbers("penalty_weight", AMOUNT);
  const thresholds = new Map<number, Threshold>();
  for (const [row, capacity] of table.numbers("capacity", AMOUNT).entries()) {
    const threshold = thresholds.get(capacity) ?? {
      rooms: seats.filter((room) => room >= capacity).length,
      claims: [],
    };
    if (threshold.claims.some(({ course }) => course === courses[row]))
      table.fail(row, "repeats a course and capacity");
    threshold.claims.push({ course: courses[row], weight: weights[row] });
    thresholds.set(capacity, threshold);
  }
  for (const { claims } of thresholds.values()) claims.sort((one, other) => one.weight - other.weight);
  return [...thresholds.values()];
}
