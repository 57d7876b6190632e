import { choice } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { type Geometry, priceOnLast, readPieces } from "../../../src/kit/packing/geometry.ts";

interface Points {
  n: number;
  dimensions: number;
}

export function readPoints(instance: Instance): Points {
  const dimensions = choice(instance, "dimensions", [2, 3]);
  return { n: readPieces(instance, 2), dimensions };
}

/** Points at least 1 apart. The last variable is the diameter, which no distance exceeds. */
export function pointsGeometry({ n, dimensions }: Points): Geometry {
  const end = dimensions * n;

  function squaredDistance(x: Float64Array, at: number, other: number): number {
    const dx = x[at] - x[other];
    const dy = x[at + 1] - x[other + 1];
    const dz = dimensions > 2 ? x[at + 2] - x[other + 2] : 0;
    return dx * dx + dy * dy + dz * dz;
  }

  /** The nearest and the furthest of the points before `limit`, as squares. */
  function extremesFrom(x: Float64Array, at: number, limit: number, [least, most] = [Infinity, 0]): [number, number] {
    for (let other = 0; other < limit; other += dimensions) {
      if (other === at) continue;
      least = Math.min(least, squaredDistance(x, at, other));
      most = Math.max(most, squaredDistance(x, at, other));
    }
    return [least, most];
  }

  return {
    pieces: n,
    dimensions,
    stride: dimensions,
    prices: priceOnLast(end + 1),
    unit: 0.5,
    pressure: 2 * Math.sqrt(n),
    rotations: [2, 3, 4, 5],
    gauge: (point) => Math.hypot(...point),

    arrange(poses) {
      const diameter = n ** (1 / dimensions);
      return Float64Array.from([
        ...poses.flatMap(({ point }) => point.map((value) => (value * diameter) / 2)),
        diameter,
      ]);
    },

    put(x, piece, { point }) {
      const at = piece * dimensions;
      for (let axis = 0; axis < dimensions; axis++) {
        // Nothing holds the points in place, so the pose is taken from the middle of the others.
        let total = -x[at + axis];
        for (let other = axis; other < end; other += dimensions) total += x[other];
        x[at + axis] = total / (n - 1) + 0.65 * x[end] * point[axis];
      }
      const [least, most] = extremesFrom(x, at, end);
      return Math.min(Math.sqrt(least) - 1, x[end] - Math.sqrt(most));
    },

    contacts(x, contacts) {
      const near = (1 + contacts.reach) ** 2;
      const far = Math.max(0, x[end] - contacts.reach) ** 2;
      const tell = (at: number, other: number, apart: number, side: number): void => {
        const width = side > 0 ? apart - 1 : x[end] - apart;
        const weight = contacts.gap(side * (at * end + other), width);
        if (weight === 0) return;
        for (let axis = 0; axis < dimensions; axis++) {
          // Points on one spot part along the x axis.
          const along = apart > 0 ? (x[at + axis] - x[other + axis]) / apart : Number(axis === 0);
          contacts.slope(at + axis, side * weight * along);
          contacts.slope(other + axis, -side * weight * along);
        }
        if (side < 0) contacts.slope(end, weight);
      };
      for (let at = 0; at < end; at += dimensions) {
        for (let other = 0; other < at; other += dimensions) {
          const squares = squaredDistance(x, at, other);
          if (squares < near) tell(at, other, Math.sqrt(squares), 1);
          if (squares >= far) tell(at, other, Math.sqrt(squares), -1);
        }
      }
    },

    mend(given) {
      let extremes: [number, number] = [Infinity, 0];
      for (let at = 0; at < end; at += dimensions) extremes = extremesFrom(given, at, at, extremes);
      const [shortest, longest] = extremes.map(Math.sqrt);
      return given.map((value, variable) => (variable < end ? value : longest) / shortest);
    },
  };
}
