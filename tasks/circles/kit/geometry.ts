import { choice } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { type Contacts, type Geometry, type Pose, readPieces } from "../../../src/kit/packing/geometry.ts";

interface Circles {
  n: number;
  /** Whether the width is a variable, the height being 2 less that. */
  isRectangle: boolean;
}

export function readCircles(instance: Instance): Circles {
  const container = choice(instance, "container", ["square", "rectangle"]);
  return { n: readPieces(instance), isRectangle: container === "rectangle" };
}

/** Each circle is x, y and r. A rectangle's width comes last. */
export function circlesGeometry({ n, isRectangle }: Circles): Geometry {
  const end = 3 * n;
  const unit = 0.5 / Math.sqrt(n);
  const prices = new Float64Array(end + Number(isRectangle)).map((_, variable) => (variable % 3 === 2 ? -1 : 0));
  const widthOf = (x: Float64Array): number => (isRectangle ? x[end] : 1);

  function place(x: Float64Array, at: number, { point: [across, up] }: Pose, margin: number): void {
    const width = widthOf(x);
    x[at] = (width / 2) * (1 + across * (1 - margin));
    x[at + 1] = (1 - width / 2) * (1 + up * (1 - margin));
  }

  /** A wall at `wall` on one axis. `side` is 1 if the circle lies above it. `shift` is how it moves with the width. */
  function wall(
    x: Float64Array,
    contacts: Contacts,
    at: number,
    axis: number,
    side: number,
    place: number,
    shift: number,
  ): void {
    const weight = contacts.gap(-1 - (2 * (at + axis) + (side + 1) / 2), side * (x[at + axis] - place) - x[at + 2]);
    if (weight === 0) return;
    contacts.slope(at + axis, side * weight);
    contacts.slope(at + 2, -weight);
    if (isRectangle && shift !== 0) contacts.slope(end, -side * shift * weight);
  }

  return {
    pieces: n,
    dimensions: 2,
    stride: 3,
    prices,
    unit,
    pressure: 8 * unit,
    rotations: isRectangle ? [2] : [2, 4],
    gauge: ([across, up]) => Math.max(Math.abs(across), Math.abs(up)),

    arrange(poses, random) {
      const x = new Float64Array(prices.length).fill(unit);
      if (isRectangle) x[end] = 0.85 + 0.3 * random.next();
      for (const [piece, pose] of poses.entries()) place(x, 3 * piece, pose, 1.8 * unit);
      return x;
    },

    put(x, piece, pose) {
      const at = 3 * piece;
      place(x, at, pose, 0.6 * unit);
      let room = roomInBox(x, at, widthOf(x));
      for (let other = 0; other < end; other += 3) {
        if (other !== at) room = Math.min(room, distance(x, at, other) - x[other + 2]);
      }
      x[at + 2] = Math.max(room, unit / 2);
      return room;
    },

    contacts(x, contacts) {
      const width = widthOf(x);
      for (let at = 0; at < end; at += 3) {
        const across = x[at];
        const up = x[at + 1];
        const reach = x[at + 2] + contacts.reach;
        if (across < reach) wall(x, contacts, at, 0, 1, 0, 0);
        if (up < reach) wall(x, contacts, at, 1, 1, 0, 0);
        if (width - across < reach) wall(x, contacts, at, 0, -1, width, 1);
        if (2 - width - up < reach) wall(x, contacts, at, 1, -1, 2 - width, -1);
        for (let other = 0; other < at; other += 3) {
          const dx = across - x[other];
          const dy = up - x[other + 1];
          const limit = reach + x[other + 2];
          if (dx * dx + dy * dy >= limit * limit) continue;
          const apart = Math.sqrt(dx * dx + dy * dy);
          const weight = contacts.gap(at * end + other, apart - x[at + 2] - x[other + 2]);
          if (weight === 0) continue;
          // Circles on one spot part along the x axis.
          const pushX = apart > 0 ? (weight * dx) / apart : weight;
          const pushY = apart > 0 ? (weight * dy) / apart : 0;
          contacts.slope(at, pushX);
          contacts.slope(at + 1, pushY);
          contacts.slope(at + 2, -weight);
          contacts.slope(other, -pushX);
          contacts.slope(other + 1, -pushY);
          contacts.slope(other + 2, -weight);
        }
      }
    },

    mend(given) {
      const x = given.slice();
      if (isRectangle) x[end] = Math.min(2 - unit / 2, Math.max(unit / 2, x[end]));
      const width = widthOf(x);
      for (let at = 0; at < end; at += 3) {
        x[at] = Math.min(width, Math.max(0, x[at]));
        x[at + 1] = Math.min(2 - width, Math.max(0, x[at + 1]));
        x[at + 2] = Math.max(0, Math.min(x[at + 2], roomInBox(x, at, width)));
      }
      let scale = 1;
      for (let at = 0; at < end; at += 3) {
        for (let other = 0; other < at; other += 3) {
          const [apart, needed] = [distance(x, at, other), x[at + 2] + x[other + 2]];
          if (apart < scale * needed) scale = apart / needed;
        }
      }
      for (let at = 0; at < end; at += 3) x[at + 2] *= scale;
      return x;
    },
  };
}

function distance(x: Float64Array, at: number, other: number): number {
  return Math.sqrt((x[at] - x[other]) ** 2 + (x[at + 1] - x[other + 1]) ** 2);
}

function roomInBox(x: Float64Array, at: number, width: number): number {
  return Math.min(x[at], x[at + 1], width - x[at], 2 - width - x[at + 1]);
}
