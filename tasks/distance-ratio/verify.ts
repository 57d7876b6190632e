import { z } from "zod";
import { pairs, wrongCount } from "../../src/problems/geometry.ts";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { readPoints } from "./kit/geometry.ts";

export const Solution = z.object({ points: z.array(z.array(z.number())) });

export interface Span {
  ends: [number, number];
  length: number;
}

/** Every pair of points, the nearest first. */
export function spansOf(points: number[][]): Span[] {
  const lengthOf = ([first, second]: Span["ends"]): number =>
    Math.hypot(...points[first].map((value, axis) => value - points[second][axis]));
  return Array.from(pairs(points.length), (ends) => ({ ends, length: lengthOf(ends) })).sort(
    (a, b) => a.length - b.length,
  );
}

function ratioOf(spans: Span[]): number {
  return (spans[spans.length - 1].length / spans[0].length) ** 2;
}

/** Below this a length has fewer digits than a double, and rounding would decide the ratio. */
const SHORTEST = 1e-300;

export const verifier = verifierOf({
  problem: "distance-ratio",
  read: readPoints,
  solution: Solution,
  shape: '{"points": [[x, y], …]}',
  violations({ n, dimensions }, { points }) {
    if (points.length !== n) return wrongCount(points.length, n, "points");
    const misfits = [...points.keys()].filter((index) => points[index].length !== dimensions);
    if (misfits.length > 0) return violation(`Every point has ${dimensions} coordinates, but not`, misfits);
    const spans = spansOf(points);
    const coincident = spans.filter(({ length }) => length < SHORTEST).map(({ ends }) => ends.join(" and "));
    if (coincident.length > 0) return violation("No two points coincide, but these do:", coincident);
    return Number.isFinite(ratioOf(spans)) ? [] : ["The points lie so far apart that the ratio is no finite number."];
  },
  objective: (_, { points }) => ratioOf(spansOf(points)),
});
