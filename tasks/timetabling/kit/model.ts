/** Lach and Lübbecke's model without room assignment, for the whole week or for a part of a timetable. */
import { Mip } from "../../../src/kit/index.ts";
import type { Timetable, Week } from "./week.ts";

export interface Part {
  /** It stands wherever nothing is free. */
  timetable: Timetable;
  isFree(course: number, slot: number): boolean;
}

interface TimetableModel {
  mip: Mip;
  /** The values that stand for the part's timetable. */
  start: number[];
  timetableOf(values: Float64Array): Timetable;
}

/** A course in a slot. It has a variable if it is free. */
interface Cell {
  taught: number;
  variable?: number;
}

/** A signed sum of cells, with its fixed part apart. `value` is that of the whole sum at the start. */
interface Sum {
  variables: number[];
  signs: number[];
  fixed: number;
  value: number;
}

function sumOf(added: Cell[], subtracted: Cell[] = []): Sum {
  const sum: Sum = { variables: [], signs: [], fixed: 0, value: 0 };
  for (const [index, { taught, variable }] of [...added, ...subtracted].entries()) {
    const sign = index < added.length ? 1 : -1;
    sum.value += sign * taught;
    if (variable === undefined) sum.fixed += sign * taught;
    else {
      sum.variables.push(variable);
      sum.signs.push(sign);
    }
  }
  return sum;
}

class Builder {
  readonly mip = new Mip("min");
  readonly start: number[] = [];

  cell(cost: number, taught: number, upper = 1): Cell {
    this.start.push(taught);
    return { taught, variable: this.mip.integer(cost, 0, upper) };
  }

  row(lower: number, upper: number, { variables, signs, fixed }: Sum): void {
    this.mip.row(lower - fixed, upper - fixed, variables, signs);
  }
}

/** For a part, the penalties that it cannot change are left out of the model and of its objective. */
export function timetableModel(week: Week, part?: Part): TimetableModel {
  const { courses, periods } = week;
  const builder = new Builder();
  const slots = [...Array(week.slots).keys()];
  const isTaught = (course: number, slot: number): boolean => part?.timetable[course].includes(slot) ?? false;
  const isFree = (course: number, slot: number): boolean => part?.isFree(course, slot) ?? true;
  const grid = courses.map(({ open, rivals }, course) =>
    slots.map((slot): Cell => {
      const taught = Number(isTaught(course, slot));
      if (!open.includes(slot) || !isFree(course, slot)) return { taught };
      const blocked = rivals.some((rival) => isTaught(rival, slot) && !isFree(rival, slot));
      return blocked ? { taught } : builder.cell(0, taught);
    }),
  );
  const matters = (cells: Cell[]): boolean => !part || cells.some(({ variable }) => variable !== undefined);
  const column = (members: number[], slot: number): Cell[] => members.map((course) => grid[course][slot]);

  for (const [course, { lectures, minDays, rivals }] of courses.entries()) {
    if (!matters(grid[course])) continue;
    builder.row(lectures, lectures, sumOf(grid[course]));
    const daysUsed = Array.from({ length: week.days }, (_, day) => {
      const cells = grid[course].slice(day * periods, (day + 1) * periods);
      const used = builder.cell(0, Math.min(1, sumOf(cells).value));
      builder.row(0, Infinity, sumOf(cells, [used]));
      return used;
    });
    const lacking = builder.cell(week.dayWeight, Math.max(0, minDays - sumOf(daysUsed).value), Infinity);
    builder.row(minDays, Infinity, sumOf([...daysUsed, lacking]));
    for (const rival of rivals.filter((other) => course < other)) {
      for (const slot of slots) {
        const pair = sumOf(column([course, rival], slot));
        if (pair.variables.length === 2) builder.row(-Infinity, 1, pair);
      }
    }
  }

  for (const slot of slots) {
    builder.row(-Infinity, week.roomsPerSlot, sumOf(column([...courses.keys()], slot)));
    const adjacent = [slot - 1, slot + 1].filter((other) => Math.floor(other / periods) === Math.floor(slot / periods));
    for (const members of week.curricula) {
      const here = column(members, slot);
      const beside = adjacent.flatMap((other) => column(members, other));
      if (!matters([...here, ...beside])) continue;
      const isolated = builder.cell(week.isolationWeight, Math.max(0, sumOf(here, beside).value));
      builder.row(-Infinity, 0, sumOf(here, [...beside, isolated]));
    }
    for (const { rooms, claims } of week.thresholds) {
      const cells = claims.map(({ course }) => grid[course][slot]);
      if (!matters(cells)) continue;
      let unseated = sumOf(cells).value - rooms;
      const shortfalls = cells.flatMap((cell, index) => {
        if (cell.variable === undefined && cell.taught === 0) return [];
        const shortfall = builder.cell(claims[index].weight, Number(cell.taught === 1 && unseated-- > 0));
        builder.row(0, Infinity, sumOf([cell], [shortfall]));
        return [shortfall];
      });
      builder.row(-Infinity, rooms, sumOf(cells, shortfalls));
    }
  }

  const isSet = ({ taught, variable }: Cell, values: Float64Array): boolean =>
    (variable === undefined ? taught : values[variable]) > 0.5;
  return {
    mip: builder.mip,
    start: builder.start,
    timetableOf: (values) => grid.map((cells) => slots.filter((slot) => isSet(cells[slot], values))),
  };
}
