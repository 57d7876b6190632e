/**
 * Two hexagons are apart if an edge of one has the other wholly beyond it. By symmetry each reaches equally far across
 * any edge of the other, cos(30° − |twist|), so only the edge that faces the other's centre most squarely matters. The
 * kink at a twist of 0 is smoothed by taking the two nearest vertices as a gap each. A wall is an edge like any other.
 */
import { type Contacts, type Geometry, priceOnLast } from "../../../src/kit/packing/geometry.ts";

const SIXTH = Math.PI / 3;
const APOTHEM = Math.sqrt(3) / 2;
/** The x and y of the normals of three edges of a hexagon with a vertex on +x. The other three are their opposites. */
const WALLS = [APOTHEM, 0.5, 0, 1, -APOTHEM, 0.5];

/** Each hexagon is x, y and an angle. The container's side comes last. */
export function hexagonsGeometry(n: number): Geometry {
  const end = 3 * n;
  /** For each hexagon, its normals as in `WALLS`. */
  const normals = new Float64Array(2 * end);
  /** For each hexagon, at the index of its x and y, the cosine and sine of its angle reduced to ±30°. */
  const twists = new Float64Array(end);
  /** What `face` found: the normal, whose edge it is, and the cosine and sine of the twist. */
  const found = new Float64Array(5);
  const firstSide = 1.15 * Math.sqrt(n);

  function orient(x: Float64Array): void {
    for (let at = 0; at < end; at += 3) {
      const twist = x[at + 2] - SIXTH * Math.round(x[at + 2] / SIXTH);
      const cos = Math.cos(twist);
      const sin = Math.sin(twist);
      twists[at] = cos;
      twists[at + 1] = sin;
      for (let edge = 0; edge < 6; edge += 2) {
        normals[2 * at + edge] = cos * WALLS[edge] - sin * WALLS[edge + 1];
        normals[2 * at + edge + 1] = sin * WALLS[edge] + cos * WALLS[edge + 1];
      }
    }
  }

  /** How far the centre of `at` lies from that of `other` along the best of their normals. */
  function face(at: number, other: number, dx: number, dy: number): number {
    let best = -1;
    let chosen = 0;
    for (let edge = 0; edge < 12; edge += 2) {
      const slot = edge < 6 ? 2 * at + edge : 2 * other + edge - 6;
      const along = Math.abs(dx * normals[slot] + dy * normals[slot + 1]);
      if (along > best) {
        best = along;
        chosen = slot;
      }
    }
    const sign = dx * normals[chosen] + dy * normals[chosen + 1] < 0 ? -1 : 1;
    found[0] = sign * normals[chosen];
    found[1] = sign * normals[chosen + 1];
    found[2] = chosen >= 2 * at ? 1 : 0;
    const cos = twists[at] * twists[other] + twists[at + 1] * twists[other + 1];
    const sin = twists[at + 1] * twists[other] - twists[at] * twists[other + 1];
    // A twist beyond ±30° is one of the other sign.
    const back = sin > 0.5 ? APOTHEM : sin < -0.5 ? -APOTHEM : 0;
    found[3] = back === 0 ? cos : 0.5 * cos + back * sin;
    found[4] = back === 0 ? sin : 0.5 * sin - back * cos;
    return best;
  }

  function tellPair(contacts: Contacts, at: number, other: number, dx: number, dy: number): void {
    const room = face(at, other, dx, dy) - APOTHEM;
    const cos = found[3];
    const sin = found[4];
    for (let side = -1; side <= 1; side += 2) {
      const weight = contacts.gap(at * end + other + (side + 1) / 2, room - APOTHEM * cos - 0.5 * side * sin);
      if (weight === 0) continue;
      const turning = weight * (APOTHEM * sin - 0.5 * side * cos);
      const swinging = weight * (dy * found[0] - dx * found[1]);
      contacts.slope(at, weight * found[0]);
      contacts.slope(at + 1, weight * found[1]);
      contacts.slope(at + 2, turning + found[2] * swinging);
      contacts.slope(other, -weight * found[0]);
      contacts.slope(other + 1, -weight * found[1]);
      contacts.slope(other + 2, (1 - found[2]) * swinging - turning);
    }
  }

  function tellWalls(x: Float64Array, contacts: Contacts, at: number): void {
    for (let wall = 0; wall < 12; wall += 2) {
      const outX = wall < 6 ? WALLS[wall] : -WALLS[wall - 6];
      const outY = wall < 6 ? WALLS[wall + 1] : -WALLS[wall - 5];
      const room = APOTHEM * x[end] - x[at] * outX - x[at + 1] * outY;
      if (room > 1 + contacts.reach) continue;
      for (let side = -1; side <= 1; side += 2) {
        const width = room - APOTHEM * twists[at] - 0.5 * side * twists[at + 1];
        const weight = contacts.gap(-1 - (4 * at + wall + (side + 1) / 2), width);
        if (weight === 0) continue;
        contacts.slope(at, -weight * outX);
        contacts.slope(at + 1, -weight * outY);
        contacts.slope(at + 2, weight * (APOTHEM * twists[at + 1] - 0.5 * side * twists[at]));
        contacts.slope(end, weight * APOTHEM);
      }
    }
  }

  return {
    pieces: n,
    dimensions: 2,
    stride: 3,
    prices: priceOnLast(end + 1),
    unit: APOTHEM,
    pressure: 8 * Math.sqrt(n),
    rotations: [2, 3, 6],
    gauge: ([across, up]) => gauge(across, up),

    arrange(poses) {
      const triples = poses.flatMap(({ point, angle }) => [...point.map((value) => value * (firstSide - 1)), angle]);
      return Float64Array.from([...triples, firstSide]);
    },

    put(x, piece, { point: [across, up], angle }) {
      const at = 3 * piece;
      x.set([across * (x[end] - 0.8), up * (x[end] - 0.8), angle], at);
      let nearest = Infinity;
      for (let other = 0; other < end; other += 3) {
        if (other !== at) nearest = Math.min(nearest, (x[at] - x[other]) ** 2 + (x[at + 1] - x[other + 1]) ** 2);
      }
      return nearest;
    },

    contacts(x, contacts) {
      orient(x);
      // Seen along the nearest normal, a distance shrinks by the apothem's factor at most.
      const near = (2 + Math.max(0, contacts.reach) / APOTHEM) ** 2;
      for (let at = 0; at < end; at += 3) {
        tellWalls(x, contacts, at);
        for (let other = 0; other < at; other += 3) {
          const dx = x[at] - x[other];
          const dy = x[at + 1] - x[other + 1];
          if (dx * dx + dy * dy < near) tellPair(contacts, at, other, dx, dy);
        }
      }
    },

    mend(given) {
      orient(given);
      let spread = 1;
      for (let at = 0; at < end; at += 3) {
        for (let other = 0; other < at; other += 3) {
          const along = face(at, other, given[at] - given[other], given[at + 1] - given[other + 1]);
          spread = Math.max(spread, (APOTHEM + extentOf(found[3], found[4])) / along);
        }
      }
      const x = given.map((value, variable) => (variable % 3 === 2 ? value : spread * value));
      x[end] = 0;
      for (let at = 0; at < end; at += 3) {
        x[end] = Math.max(x[end], gauge(x[at], x[at + 1]) + extentOf(twists[at], twists[at + 1]) / APOTHEM);
      }
      return x;
    },
  };
}

/** How far a hexagon reaches across an edge against which it is twisted. */
function extentOf(cos: number, sin: number): number {
  return APOTHEM * cos + 0.5 * Math.abs(sin);
}

/** The side of the container on whose rim the point lies. */
function gauge(x: number, y: number): number {
  return Math.max(Math.abs(y), APOTHEM * Math.abs(x) + 0.5 * Math.abs(y)) / APOTHEM;
}
