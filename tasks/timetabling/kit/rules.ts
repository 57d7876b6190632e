/** The rules and the penalty, computed plainly. The searches keep their own counts. */
import { slotLabel, type Timetable, type Week } from "./week.ts";

/** For each curriculum and slot, by how many its lectures there outnumber those in the periods on either side. */
function surpluses({ curricula, slots, periods }: Week, timetable: Timetable): number[][] {
  return curricula.map((members) => {
    const load = new Array<number>(slots).fill(0);
    for (const course of members) for (const slot of timetable[course]) load[slot]++;
    return load.map((here, slot) => {
      const before = slot % periods > 0 ? load[slot - 1] : 0;
      const after = slot % periods < periods - 1 ? load[slot + 1] : 0;
      return Math.max(0, here - before - after);
    });
  });
}

/** The courses that are taught in each slot. */
export function rostersOf({ slots }: Week, timetable: Timetable): number[][] {
  const rosters = Array.from({ length: slots }, (): number[] => []);
  for (const [course, taught] of timetable.entries()) for (const slot of taught) rosters[slot].push(course);
  return rosters;
}

/** Each rule that is broken, as the start of a sentence, with the offenders that end it. */
export function breaches(week: Week, timetable: Timetable): [rule: string, offenders: (string | number)[]][] {
  const { courses, slots, roomsPerSlot } = week;
  if (timetable.length !== courses.length) {
    return [
      [`There is a list of slots for each of the ${courses.length} courses, but the count is`, [timetable.length]],
    ];
  }
  const unknown = timetable.flat().filter((slot) => !(Number.isInteger(slot) && slot >= 0 && slot < slots));
  if (unknown.length > 0) return [[`Slots are numbered 0 to ${slots - 1}, but the timetable has`, unknown]];

  const at = (slot: number): string => `in slot ${slot} (${slotLabel(week, slot)})`;
  const rosters = rostersOf(week, timetable);
  const miscounted = courses.flatMap(({ lectures }, course) =>
    timetable[course].length === lectures && new Set(timetable[course]).size === lectures ? [] : [course],
  );
  const blackedOut = courses.flatMap(({ open }, course) =>
    timetable[course].filter((slot) => !open.includes(slot)).map((slot) => `course ${course} ${at(slot)}`),
  );
  const clashes = rosters.flatMap((roster, slot) =>
    roster.flatMap((course) =>
      courses[course].rivals
        .filter((rival) => course < rival && timetable[rival].includes(slot))
        .map((rival) => `courses ${course} and ${rival} ${at(slot)}`),
    ),
  );
  const crowded = rosters.flatMap(({ length }, slot) => (length > roomsPerSlot ? [`${length} ${at(slot)}`] : []));
  const stacked = surpluses(week, timetable).flatMap((row, curriculum) =>
    [...row.keys()].filter((slot) => row[slot] > 1).map((slot) => `curriculum ${curriculum} ${at(slot)}`),
  );
  const rules: ReturnType<typeof breaches> = [
    ["A course has one slot for each of its lectures, all different, but not course", miscounted],
    ["No course is taught in its blackout periods, but the timetable has", blackedOut],
    ["Conflicting courses share no slot, but the timetable has", clashes],
    [`A slot holds at most ${roomsPerSlot} lectures, but the timetable has`, crowded],
    ["A curriculum has at most one lecture more in a slot than in the adjacent periods together, but not", stacked],
  ];
  return rules.filter(([, offenders]) => offenders.length > 0);
}

export function penaltyOf(week: Week, timetable: Timetable): number {
  let penalty = 0;
  for (const [course, { minDays }] of week.courses.entries()) {
    const days = new Set(timetable[course].map((slot) => Math.floor(slot / week.periods)));
    penalty += week.dayWeight * Math.max(0, minDays - days.size);
  }
  for (const row of surpluses(week, timetable)) for (const surplus of row) penalty += week.isolationWeight * surplus;
  for (const { rooms, claims } of week.thresholds) {
    for (let slot = 0; slot < week.slots; slot++) {
      const present = claims.filter(({ course }) => timetable[course].includes(slot));
      for (const { weight } of present.slice(0, Math.max(0, present.length - rooms))) penalty += weight;
    }
  }
  return penalty;
}
