import { parameter, whole } from "../cells.ts";
import type { StepContext } from "../component.ts";
import type { Instance } from "../instance.ts";
import type { Random } from "../random.ts";

/**
 * Hears a geometry's constraints, each of which is a gap that must not be negative. The same code then serves the
 * penalty energy, Newton's method and the linear programs.
 */
export interface Contacts {
  /** Gaps that are certainly wider than this need not be told. */
  readonly reach: number;
  /** Answers with a weight. Unless that is 0, each of the gap's partial derivatives follows, times the weight. */
  gap(id: number, width: number): number;
  slope(variable: number, weighted: number): void;
}

/** A point of the container, on a scale where the rim has the gauge 1, and the angle of a piece that stands there. */
export interface Pose {
  point: number[];
  angle: number;
}

/**
 * Pieces to be arranged so that a linear cost is least. A configuration has `stride` variables for each piece, its
 * position first, and then the container's.
 */
export interface Geometry {
  pieces: number;
  dimensions: number;
  stride: number;
  /** Each variable's coefficient in the cost. */
  prices: Float64Array;
  /** About half of the distance between neighbours. */
  unit: number;
  /** The weight of the cost against the squared overlaps at which these are about a `unit` deep. */
  pressure: number;
  /** The orders of the rotations that map the container onto itself. Its mirror image in the x axis is itself too. */
  rotations: number[];
  /** The container's own norm. */
  gauge(point: number[]): number;
  /** A configuration with a piece in each pose. They may overlap. */
  arrange(poses: Pose[], random: Random): Float64Array;
  /** Moves one piece, and answers with the room that it has there: the more the better. */
  put(x: Float64Array, piece: number, pose: Pose): number;
  contacts(x: Float64Array, contacts: Contacts): void;
  /** A copy without overlaps, made by shrinking or spreading everything alike. */
  mend(x: Float64Array): Float64Array;
}

export type PackingContext = StepContext<Geometry, Float64Array>;

/** Every pair is looked at in every step, so larger instances would hardly move. */
export const MAX_PIECES = 1000;

export function readPieces(instance: Instance, least = 1): number {
  return parameter(instance, "n", whole(least, MAX_PIECES));
}

export function dot(one: Float64Array, other: Float64Array): number {
  let total = 0;
  for (let index = 0; index < one.length; index++) total += one[index] * other[index];
  return total;
}

/** `target` += `factor` · `source`. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

/** The prices of a geometry whose cost is its last variable. */
export function priceOnLast(variables: number): Float64Array {
  return new Float64Array(variables).fill(1, -1);
}

/** The configuration as a list of numbers for each piece. */
export function piecesOf(x: Float64Array, { pieces, stride }: Geometry): number[][] {
  return Array.from({ length: pieces }, (_, piece) => [...x.subarray(piece * stride, (piece + 1) * stride)]);
}
