import { z } from "zod";
import { readPieces } from "../../src/kit/packing/geometry.ts";
import { pairs, REPAIRABLE, wrongCount } from "../../src/problems/geometry.ts";
import { verifierOf, violation } from "../../src/problems/verifying.ts";

export const Solution = z.object({ hexagons: z.array(z.tuple([z.number(), z.number(), z.number()])) });
type Solution = z.infer<typeof Solution>;
type Vector = [x: number, y: number];

const APOTHEM = Math.sqrt(3) / 2;
/** Further out, coordinates are too coarse to tell an overlap of `REPAIRABLE`. */
const FURTHEST = 1e6;

const along = ([x, y]: Vector, [u, v]: Vector): number => x * u + y * v;

/** From the centre. Each is the last one turned, since adding to a huge angle would change nothing. */
export function cornersOf(angle: number): Vector[] {
  const corners: Vector[] = [[Math.cos(angle), Math.sin(angle)]];
  for (const [x, y] of corners) if (corners.length < 6) corners.push([x / 2 - APOTHEM * y, APOTHEM * x + y / 2]);
  return corners;
}

function normalsOf(corners: Vector[]): Vector[] {
  return corners.map(([x, y]) => [-y, x]);
}

/** The pairs that overlap: how deeply, and by what factor their centres must spread. By the separating axis theorem. */
function overlapsOf({ hexagons }: Solution): { pair: string; depth: number; spread: number }[] {
  const shapes = hexagons.map(([, , angle]) => cornersOf(angle));
  const overlaps = [];
  for (const [first, second] of pairs(hexagons.length)) {
    const offset: Vector = [hexagons[second][0] - hexagons[first][0], hexagons[second][1] - hexagons[first][1]];
    if (along(offset, offset) > 4.001) continue;
    let [depth, spread] = [Infinity, Infinity];
    for (const normal of [...normalsOf(shapes[first]), ...normalsOf(shapes[second])]) {
      const [reach, counter] = [first, second].map((index) =>
        Math.max(...shapes[index].map((corner) => along(corner, normal))),
      );
      const room = along(offset, normal);
      depth = Math.min(depth, reach + counter - room);
      if (room > 0) spread = Math.min(spread, (reach + counter) / room);
    }
    if (depth > 0) overlaps.push({ pair: `${first} and ${second}`, depth, spread });
  }
  return overlaps;
}

/** Spreads all centres from the origin alike, again and a little more if rounding has left an overlap. */
function repair(solution: Solution): Solution {
  for (let [repaired, extra] = [solution, Number.EPSILON]; ; extra *= 2) {
    const overlaps = overlapsOf(repaired);
    if (overlaps.length === 0) return repaired;
    const factor = overlaps.reduce((most, { spread }) => Math.max(most, spread), 1) * (1 + extra);
    repaired = { hexagons: repaired.hexagons.map(([x, y, angle]) => [factor * x, factor * y, angle]) };
  }
}

/** The side of the smallest container that holds every corner. */
export function sideOf({ hexagons }: Solution): number {
  const walls = normalsOf(cornersOf(0));
  const reaches = hexagons.map(([x, y, angle]) =>
    Math.max(...cornersOf(angle).flatMap(([u, v]) => walls.map((wall) => along([x + u, y + v], wall)))),
  );
  return Math.max(...reaches) / APOTHEM;
}

export const verifier = verifierOf({
  problem: "hexagons",
  read: readPieces,
  solution: Solution,
  shape: '{"hexagons": [[x, y, angle], …]}',
  violations(n, solution) {
    const { hexagons } = solution;
    if (hexagons.length !== n) return wrongCount(hexagons.length, n, "hexagons");
    const remote = [...hexagons.keys()].filter(
      (index) => Math.hypot(hexagons[index][0], hexagons[index][1]) > FURTHEST,
    );
    const deep = overlapsOf(solution).filter(({ depth }) => depth > REPAIRABLE);
    return [
      ...violation(`Every centre lies within ${FURTHEST} of the origin, but not those of`, remote),
      ...violation(
        "No two hexagons overlap, but these do:",
        deep.map(({ pair, depth }) => `${pair} (by ${depth.toPrecision(3)})`),
      ),
    ];
  },
  repair,
  objective: (_, solution) => sideOf(solution),
});
