import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { instanceOfLines } from "../imported.ts";

type Rows = Partial<Record<"courses" | "conflicts" | "curricula" | "blackouts" | "rooms" | "penalties", string[]>>;

export function timetabling([D, P, rooms]: number[], rows: Rows): InstanceFiles {
  return instanceOfLines(
    { D, P: String(P), C: rows.courses?.length, max_rooms_per_slot: rooms, w_days_below: 5, w_isolated: 2 },
    {
      courses: ["course_id,course_name,lectures,min_days", ...(rows.courses ?? [])],
      conflicts: ["course1,course2", ...(rows.conflicts ?? [])],
      curricula: ["curriculum_id,course_ids", ...(rows.curricula ?? [])],
      blackout_periods: ["course_id,slot_label", ...(rows.blackouts ?? [])],
      classroom_inventory: ["room_id,capacity", ...(rows.rooms ?? [])],
      capacity_penalties: ["course_id,capacity,penalty_weight", ...(rows.penalties ?? [])],
    },
  );
}

/** Two days of three periods. Latin and Greek share a curriculum but do not conflict. */
export const school = timetabling([2, 3, 2], {
  courses: ["30,Latin,2,2", "10,Greek,1,1", "20,Logic,2,2", "40,Music,1,0"],
  conflicts: ["30,20", "20,30", "40,40"],
  curricula: ['0,"30,10"', "1,20"],
  blackouts: ["20,D1P2", "40,D0P1", "40,D1P1"],
  rooms: ["Hall,50", "Attic,20"],
  penalties: ["30,50,7", "10,50,1", "40,50,3", "40,20,9"],
});

/** Curricula of three courses, some of whose pairs do not conflict, and rooms that are often too small. */
export function randomWeek(count: number, days: number, periods: number, seed: number): InstanceFiles {
  const random = createRandom(seed);
  const ids = Array.from({ length: count }, (_, course) => 100 - 3 * course);
  const rooms = Math.ceil((2 * count) / (days * periods)) + 1;
  const curricula = ids.map(() => random.shuffle([...ids]).slice(0, 3));
  const conflicts = [...curricula.map(([one, other]) => [one, other]), ...ids.map((id) => [id, random.pick(ids)])];
  const closed = (id: number, course: number): string[] =>
    course % 5 === 4
      ? Array.from({ length: periods }, (_, period) => `${id},D0P${period}`)
      : [`${id},D${random.below(days)}P${random.below(periods)}`];
  return timetabling([days, periods, rooms], {
    courses: ids.map((id) => `${id},C${id},${1 + random.below(2)},${random.below(3)}`),
    conflicts: [...new Set(conflicts.filter(([one, other]) => one !== other).map((pair) => pair.sort().join()))],
    curricula: curricula.map((members, index) => `${index},"${members}"`),
    blackouts: ids.flatMap(closed),
    rooms: Array.from({ length: rooms }, (_, room) => `R${room},${room === 0 ? 60 : 30}`),
    penalties: ids.flatMap((id) => [30, 60].map((capacity) => `${id},${capacity},${random.below(6)}`)),
  });
}
