import { Cells, parameter, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";

export const MAX_SIDE = 200;
const MAX_TYPES = 16;
const MAX_RADIUS = 12;
/** The strongest type on every site in reach then stays within 31 bits. */
const MAX_STRENGTH = 1_000_000;
const MAX_COST = 1_000_000;

interface CapacitorType {
  /** The cost in whole hundredths, so that sums are exact. */
  price: number;
  strength: number;
  radius: number;
}

/** An instance as its tables give it. Cell y · width + x is both a site and a target. */
export interface Grid {
  width: number;
  height: number;
  types: CapacitorType[];
  /** The type that no other exceeds in strength or in radius. */
  strongest: number;
  requirements: Int32Array;
}

/** What a capacitor adds to the target that lies dx and dy from it. */
export function effectOf({ strength, radius }: Omit<CapacitorType, "price">, dx: number, dy: number): number {
  const distance = Math.sqrt(dx * dx + dy * dy);
  return distance <= radius ? Math.round(strength / (1 + distance)) : 0;
}

/** Calls `visit` for each target that a capacitor at this site reaches. Reach is mutual, so the roles may be swapped. */
export function eachInReach(
  { width, height }: Pick<Grid, "width" | "height">,
  type: Omit<CapacitorType, "price">,
  site: number,
  visit: (target: number, effect: number) => void,
): void {
  const reach = Math.floor(type.radius);
  const siteX = site % width;
  const siteY = (site - siteX) / width;
  for (let y = Math.max(0, siteY - reach); y <= Math.min(height - 1, siteY + reach); y++) {
    for (let x = Math.max(0, siteX - reach); x <= Math.min(width - 1, siteX + reach); x++) {
      const effect = effectOf(type, x - siteX, y - siteY);
      if (effect > 0) visit(y * width + x, effect);
    }
  }
}

/** What a target receives when every site holds this type. */
export function fullEffect(
  size: Pick<Grid, "width" | "height">,
  type: Omit<CapacitorType, "price">,
  target: number,
): number {
  let sum = 0;
  eachInReach(size, type, target, (_, effect) => {
    sum += effect;
  });
  return sum;
}

/** Throws unless the tables are consistent and some placement is feasible. */
export function readGrid(instance: Instance): Grid {
  const width = parameter(instance, "width", whole(1, MAX_SIDE));
  const height = parameter(instance, "height", whole(1, MAX_SIDE));
  const types = readTypes(instance);
  const strongest = types.findIndex((type) =>
    types.every((other) => type.strength >= other.strength && type.radius >= other.radius),
  );
  if (strongest < 0) throw new Error("no row of types has both the greatest strength and the greatest radius");

  const targets = new Cells(instance, "targets").oneRowEach(width * height, "cells of the grid").numbered();
  targets.satisfying("x", "id mod width", (x, row) => x === row % width);
  targets.satisfying("y", "floor(id / width)", (y, row) => y === Math.floor(row / width));
  const requirements = targets.numbers("requirement", whole(0));
  for (const [target, requirement] of requirements.entries()) {
    const most = fullEffect({ width, height }, types[strongest], target);
    if (requirement > most) throw new Error(`target ${target} requires ${requirement}, but can get at most ${most}`);
  }
  return { width, height, types, strongest, requirements: new Int32Array(requirements) };
}

function readTypes(instance: Instance): CapacitorType[] {
  const types = new Cells(instance, "types").atMost(MAX_TYPES, "types").numbered();
  if (types.count === 0) throw new Error('the table "types" has no rows');
  const costs = types.satisfying(
    "cost",
    `from 0.01 to ${MAX_COST} with at most two decimals`,
    (cost) => cost > 0 && cost <= MAX_COST && Math.round(100 * cost) / 100 === cost,
  );
  const strengths = types.numbers("strength", whole(1, MAX_STRENGTH));
  const radii = types.numbers("radius", { min: 0, max: MAX_RADIUS });
  return Array.from(costs, (cost, type) => ({
    price: Math.round(100 * cost),
    strength: strengths[type],
    radius: radii[type],
  }));
}
