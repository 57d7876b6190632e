import type { Instance } from "../../../src/kit/index.ts";
import { wholeParameter } from "../../max-cut/kit/graph.ts";

export const MAX_SIDE = 200;
const MAX_TYPES = 16;
const MAX_RADIUS = 12;
/** The strongest type on every site in reach then stays within 31 bits. */
const MAX_STRENGTH = 1_000_000;
const MAX_COST = 1_000_000;

export interface CapacitorType {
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
  const width = wholeParameter(instance, "width", 1, MAX_SIDE);
  const height = wholeParameter(instance, "height", 1, MAX_SIDE);
  const types = readTypes(instance);
  const strongest = types.findIndex((type) =>
    types.every((other) => type.strength >= other.strength && type.radius >= other.radius),
  );
  if (strongest < 0) throw new Error("no row of types has both the greatest strength and the greatest radius");

  const { count, column } = checkedTable(instance, "targets");
  if (count !== width * height) throw new Error(`targets has ${count} rows for a grid of ${width} by ${height}`);
  column("x", "id mod width", (x, row) => x === row % width);
  column("y", "floor(id / width)", (y, row) => y === Math.floor(row / width));
  const requirements = column("requirement", "a whole number, 0 or more", (it) => Number.isInteger(it) && it >= 0);
  for (const [target, requirement] of requirements.entries()) {
    const most = fullEffect({ width, height }, types[strongest], target);
    if (requirement > most) throw new Error(`target ${target} requires ${requirement}, but can get at most ${most}`);
  }
  return { width, height, types, strongest, requirements: new Int32Array(requirements) };
}

function readTypes(instance: Instance): CapacitorType[] {
  const { count, column } = checkedTable(instance, "types");
  if (count < 1 || count > MAX_TYPES) throw new Error(`types has ${count} rows, but takes 1 to ${MAX_TYPES}`);
  const costs = column(
    "cost",
    `from 0.01 to ${MAX_COST} with at most two decimals`,
    (cost) => cost > 0 && cost <= MAX_COST && Math.round(100 * cost) / 100 === cost,
  );
  const strengths = column(
    "strength",
    `a whole number from 1 to ${MAX_STRENGTH}`,
    (strength) => Number.isInteger(strength) && strength >= 1 && strength <= MAX_STRENGTH,
  );
  const radii = column("radius", `from 0 to ${MAX_RADIUS}`, (radius) => radius >= 0 && radius <= MAX_RADIUS);
  return Array.from(costs, (cost, type) => ({
    price: Math.round(100 * cost),
    strength: strengths[type],
    radius: radii[type],
  }));
}

interface CheckedTable {
  count: number;
  column(name: string, rule: string, holds: (value: number, row: number) => boolean): Float64Array;
}

function checkedTable(instance: Instance, tableName: string): CheckedTable {
  const table = instance.table(tableName);
  const column: CheckedTable["column"] = (name, rule, holds) => {
    const values = table.numbers(name);
    const row = values.findIndex((value, index) => !holds(value, index));
    if (row >= 0)
      throw new Error(`row ${row + 1} of ${tableName} has the ${name} ${values[row]}, which must be ${rule}`);
    return values;
  };
  column("id", "the row's place, counted from 0", (id, row) => id === row);
  return { count: table.rows.length, column };
}
