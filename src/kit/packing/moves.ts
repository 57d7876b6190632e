import type { Random } from "../random.ts";
import type { Geometry } from "./geometry.ts";
import { randomPose } from "./starts.ts";

const MOST_PROBES = 40;

/** Takes a piece out, and puts it back in the roomiest of some random places away from where it was. */
export function reinsert(geometry: Geometry, x: Float64Array, random: Random): void {
  const piece = random.below(geometry.pieces);
  const before = x.slice(piece * geometry.stride, (piece + 1) * geometry.stride);
  let best = { pose: randomPose(geometry, random), room: -Infinity };
  for (let probes = 1 + random.below(MOST_PROBES); probes > 0; probes--) {
    const pose = randomPose(geometry, random);
    const room = geometry.put(x, piece, pose);
    if (room > best.room && distanceTo(geometry, x, piece, before) > 1.5 * geometry.unit) best = { pose, room };
  }
  geometry.put(x, piece, best.pose);
}

/** Shakes the pieces around a random one, which may be all of them. `strength` is in units. */
export function shake(geometry: Geometry, x: Float64Array, strength: number, random: Random): void {
  const { pieces, stride, unit, dimensions } = geometry;
  const middle = stride * random.below(pieces);
  const centre = x.slice(middle, middle + stride);
  const radius = unit * (2 + 2 * random.next() * pieces ** (1 / dimensions));
  const deviation = strength * unit * (0.3 + 1.4 * random.next());
  for (let piece = 0; piece < pieces; piece++) {
    if (distanceTo(geometry, x, piece, centre) > radius) continue;
    for (let axis = 0; axis < stride; axis++) {
      // An angle or a radius bears less change than a position.
      x[piece * stride + axis] += deviation * random.normal() * (axis < dimensions ? 1 : 0.5);
    }
  }
}

function distanceTo({ stride, dimensions }: Geometry, x: Float64Array, piece: number, point: Float64Array): number {
  let squares = 0;
  for (let axis = 0; axis < dimensions; axis++) squares += (x[piece * stride + axis] - point[axis]) ** 2;
  return Math.sqrt(squares);
}
