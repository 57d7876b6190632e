import { z } from "zod";
import { pairs, REPAIRABLE, wrongCount } from "../../src/problems/geometry.ts";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { readCircles } from "./kit/geometry.ts";

export const Solution = z.object({
  width: z.number().optional(),
  circles: z.array(z.tuple([z.number(), z.number(), z.number()])),
});
type Solution = z.infer<typeof Solution>;

interface Contact {
  name: string;
  /** The distance of two centres, or of a centre from its nearest wall. */
  room: number;
  /** The radii that have to fit into it. */
  needed: number;
}

function overlapsOf({ width = 1, circles }: Solution): Record<"walls" | "neighbours", Contact[]> {
  const walls = circles.map(([x, y, r], index) => ({
    name: `circle ${index}`,
    room: Math.min(x, y, width - x, 2 - width - y),
    needed: r,
  }));
  const neighbours: Contact[] = [];
  for (const [first, second] of pairs(circles.length)) {
    const [[x1, y1, r1], [x2, y2, r2]] = [circles[first], circles[second]];
    const room = Math.hypot(x1 - x2, y1 - y2);
    if (room < r1 + r2) neighbours.push({ name: `${first} and ${second}`, room, needed: r1 + r2 });
  }
  return { walls: walls.filter(({ room, needed }) => room < needed), neighbours };
}

function tooDeep(contacts: Contact[]): string[] {
  return contacts
    .filter(({ room, needed }) => needed - room > REPAIRABLE)
    .map(({ name, room, needed }) => `${name} (by ${(needed - room).toPrecision(3)})`);
}

/** Scales all radii down alike, again if rounding has left an overlap. */
function repair(solution: Solution): Solution {
  const { width = 1 } = solution;
  const within = (value: number, most: number): number => Math.min(most, Math.max(0, value));
  for (let repaired = solution; ; ) {
    const overlaps = Object.values(overlapsOf(repaired))
      .flat()
      .filter(({ needed }) => needed > 0);
    const isInside = repaired.circles.every(([x, y]) => x === within(x, width) && y === within(y, 2 - width));
    if (overlaps.length === 0 && isInside) return repaired;
    const least = overlaps.reduce((scale, { room, needed }) => Math.min(scale, Math.max(0, room) / needed), 1);
    const scale = least * (1 - Number.EPSILON);
    repaired = {
      ...repaired,
      circles: repaired.circles.map(([x, y, r]) => [within(x, width), within(y, 2 - width), scale * r]),
    };
  }
}

export const verifier = verifierOf({
  problem: "circles",
  read: readCircles,
  solution: Solution,
  shape: '{"circles": [[x, y, r], …]}',
  violations({ n, isRectangle }, solution) {
    const { width, circles } = solution;
    if (circles.length !== n) return wrongCount(circles.length, n, "circles");
    if (!isRectangle && (width ?? 1) !== 1) return [`The square has the width 1, not ${width}.`];
    if (isRectangle && !(width !== undefined && width > 0 && width < 2)) {
      return [`The solution needs a "width" between 0 and 2, but has ${width ?? "none"}.`];
    }
    const { walls, neighbours } = overlapsOf(solution);
    const negative = [...circles.keys()].filter((index) => circles[index][2] < 0);
    return [
      ...violation("No radius is negative, but those of these circles are:", negative),
      ...violation("Every circle lies inside the container, but these stick out:", tooDeep(walls)),
      ...violation("No two circles overlap, but these do:", tooDeep(neighbours)),
    ];
  },
  repair,
  objective: (_, { circles }) => circles.reduce((total, [, , r]) => total + r, 0),
});
