import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { barChart, colour, GREY } from "../../src/problems/drawing.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { rostersOf } from "./kit/rules.ts";
import { readWeek } from "./kit/week.ts";
import { Solution } from "./verify.ts";

/** Between days, in widths of a period. */
const DAY_GAP = 0.6;

/** A column for each slot, grouped by day, with a tile for each lecture in its course's colour and faint free rooms. */
export function picture(files: InstanceFiles, solution: unknown): string {
  const week = readWeek(openInstance(files));
  const rooms = Math.min(week.roomsPerSlot, week.courses.length);
  const tiles = rostersOf(week, Solution.parse(solution).slots).flatMap((roster, slot) =>
    Array.from({ length: rooms }, (_, place) => ({
      x: slot + DAY_GAP * Math.floor(slot / week.periods),
      y: rooms - 1 - place,
      width: 0.9,
      height: 0.92,
      fill: place < roster.length ? colour(roster[place]) : `${GREY}22`,
    })),
  );
  return barChart(tiles);
}
