import type { Random } from "../random.ts";
import type { Geometry, Pose } from "./geometry.ts";

export type Start = (geometry: Geometry, random: Random) => Float64Array;

const TURN = 2 * Math.PI;

export function randomPose({ dimensions, gauge }: Geometry, random: Random): Pose {
  for (;;) {
    const point = Array.from({ length: dimensions }, () => 2 * random.next() - 1);
    if (gauge(point) <= 1) return { point, angle: TURN * random.next() };
  }
}

export const randomStart: Start = (geometry, random) => {
  const poses = Array.from({ length: geometry.pieces }, () => randomPose(geometry, random));
  return geometry.arrange(poses, random);
};

/** About the z axis, where there is one. */
function turned({ point: [x, y, ...rest], angle }: Pose, by: number): Pose {
  const [cos, sin] = [Math.cos(by), Math.sin(by)];
  return { point: [cos * x - sin * y, sin * x + cos * y, ...rest], angle: angle + by };
}

function mirrored({ point: [x, y, ...rest], angle }: Pose): Pose {
  return { point: [x, -y, ...rest], angle: -angle };
}

/** Random pieces with their images under one rotation or the mirror. Descent keeps a symmetry while it is stable. */
export const symmetricStart: Start = (geometry, random) => {
  const order = random.pick([0, ...geometry.rotations]);
  const poses: Pose[] = [];
  // On a mirror line any number of pieces may be their own images, and at the centre of a rotation one.
  const onAxis =
    order === 0 ? random.below(Math.ceil(Math.sqrt(geometry.pieces)) + 1) : Number(geometry.pieces % order > 0);
  while (poses.length < geometry.pieces) {
    const pose = randomPose(geometry, random);
    if (poses.length < onAxis) {
      const [x, , ...rest] = pose.point;
      poses.push({ point: [order === 0 ? x : 0, 0, ...rest], angle: (TURN / 12) * random.below(2) });
    } else if (order === 0) poses.push(pose, mirrored(pose));
    else for (let copy = 0; copy < order; copy++) poses.push(turned(pose, (TURN * copy) / order));
  }
  return geometry.arrange(poses.slice(0, geometry.pieces), random);
};

/** The innermost sites of a close-packed lattice, which is shifted, stretched a little, and turned or not. */
export const latticeStart: Start = (geometry, random) => {
  const { pieces, dimensions, gauge } = geometry;
  const tilt = random.pick([0, TURN / 4, TURN * random.next()]);
  const rowHeight = Math.sqrt(0.75) * (0.9 + 0.25 * random.next());
  const [shiftX, shiftY, shiftZ] = [random.next(), random.next(), random.next()];
  const span = Math.ceil(pieces ** (1 / dimensions)) + 1;
  const sites: Pose[] = [];
  for (let layer = dimensions > 2 ? -span : 0; layer <= (dimensions > 2 ? span : 0); layer++) {
    const odd = layer & 1;
    for (let row = -span; row <= span; row++) {
      for (let column = -span; column <= span; column++) {
        const x = column + ((row & 1) + odd) / 2 + shiftX;
        const point = [x, (row + odd / 3 + shiftY) * rowHeight, (layer + shiftZ) * Math.sqrt(2 / 3)];
        sites.push(turned({ point: point.slice(0, dimensions), angle: TURN / 12 }, tilt));
      }
    }
  }
  const inner = sites.sort((one, other) => gauge(one.point) - gauge(other.point)).slice(0, pieces);
  const rim = gauge(inner[pieces - 1].point) || 1;
  const poses = inner.map(({ point, angle }) => ({ point: point.map((value) => value / rim), angle }));
  return geometry.arrange(poses, random);
};
