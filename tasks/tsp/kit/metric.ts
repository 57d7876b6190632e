import { Cells, choice, parameter, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";

/** A whole number, the same in both directions, and 0 from a node to itself. */
export type Distance = (from: number, to: number) => number;

export interface Metric {
  n: number;
  distance: Distance;
  /** One array per axis, such that near points are near nodes. Missing when distances are given as a matrix. */
  axes?: Float64Array[];
}

const { abs, acos, ceil, cos, floor, max, min, sin, sqrt, trunc } = Math;
const nearest = (value: number) => floor(value + 0.5);
const euclidean = (dx: number, dy: number, dz: number) => nearest(sqrt(dx * dx + dy * dy + dz * dz));
const manhattan = (dx: number, dy: number, dz: number) => nearest(abs(dx) + abs(dy) + abs(dz));
const maximum = (dx: number, dy: number, dz: number) => nearest(max(abs(dx), abs(dy), abs(dz)));

/** The rules that need only the differences of coordinates. All but the first are TSPLIB's. */
const differenceRules: Record<string, (dx: number, dy: number, dz: number) => number> = {
  SCALED_2D: (dx, dy) => nearest(1000 * sqrt(dx * dx + dy * dy)),
  EUC_2D: euclidean,
  EUC_3D: euclidean,
  MAN_2D: manhattan,
  MAN_3D: manhattan,
  MAX_2D: maximum,
  MAX_3D: maximum,
  CEIL_2D: (dx, dy) => ceil(sqrt(dx * dx + dy * dy)),
  ATT: (dx, dy) => ceil(sqrt((dx * dx + dy * dy) / 10)),
};

export const DISTANCE_RULES = [...Object.keys(differenceRules), "GEO", "EXPLICIT"];

/** Keeps the length of any tour an exact integer in floating point. */
export const MAX_MAGNITUDE = 1e9;

/** The coordinate columns that a rule reads. */
export function axisNames(rule: string): string[] {
  return rule.endsWith("_3D") ? ["x", "y", "z"] : ["x", "y"];
}

/** Throws, naming the cause, if the tables are not those of statement.md. */
export function readMetric(instance: Instance): Metric {
  const n = parameter(instance, "n", whole(1));
  const rule = choice(instance, "distance_rule", DISTANCE_RULES);
  if (rule === "EXPLICIT") return { n, distance: lookUp(n, readMatrix(nodeTable(instance, "distances"))) };

  const nodes = nodeTable(instance, "nodes");
  const axes = axisNames(rule).map((name) => nodes.numbers(name, { min: -MAX_MAGNITUDE, max: MAX_MAGNITUDE }));
  const [x, y, z = new Float64Array(n)] = axes;
  if (rule === "GEO") return { n, ...geographic(x, y) };
  const measure = differenceRules[rule];
  return { n, axes, distance: (from, to) => measure(x[from] - x[to], y[from] - y[to], z[from] - z[to]) };
}

/** A column of whole amounts, one for each node. Throws as `readMetric` does. */
export function readAmounts(instance: Instance, table: string, column: string): Float64Array {
  return nodeTable(instance, table).numbers(column, whole(0, MAX_MAGNITUDE));
}

export function isAmount(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= MAX_MAGNITUDE;
}

/** Up to here a matrix is quick to fill and small enough to be quicker than computing. */
const MAX_TABULATED_NODES = 700;

/** The same distances, computed once if that pays. */
export function tabulate({ n, distance, axes }: Metric): Distance {
  if (!axes || n > MAX_TABULATED_NODES) return distance;
  const matrix = new Float64Array(n * n);
  for (let from = 0; from < n; from++) {
    for (let to = 0; to < from; to++) matrix[from * n + to] = matrix[to * n + from] = distance(from, to);
  }
  return lookUp(n, matrix);
}

export function tourLength(distance: Distance, tour: ArrayLike<number>): number {
  let length = distance(tour[tour.length - 1], tour[0]);
  for (let index = 1; index < tour.length; index++) length += distance(tour[index - 1], tour[index]);
  return length;
}

function lookUp(n: number, matrix: Float64Array): Distance {
  return (from, to) => matrix[from * n + to];
}

function nodeTable(instance: Instance, name: string): Cells {
  return new Cells(instance, name).countedBy("n").numbered();
}

function readMatrix(table: Cells): Float64Array {
  const n = table.count;
  const matrix = new Float64Array(n * n);
  for (let node = 0; node < n; node++) {
    const name = `to_${node}`;
    const column = table.numbers(name, whole(0, MAX_MAGNITUDE));
    if (column[node] !== 0) table.refuse(node, name, "0, as it is on the diagonal");
    for (let other = 0; other < node; other++) {
      const back = matrix[other * n + node];
      if (column[other] === back) continue;
      table.refuse(other, name, `${back}, as the distance between nodes ${other} and ${node} is the same both ways`);
    }
    matrix.set(column, node * n);
  }
  return matrix;
}

/** TSPLIB's idealized Earth. The published optima depend on its short π and on truncating the degrees. */
function geographic(x: Float64Array, y: Float64Array): Omit<Metric, "n"> {
  const EARTH_RADIUS = 6378.388;
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the format fixes these digits
  const PI = 3.141592;
  const radians = (value: number) => (PI * (trunc(value) + (5 * (value - trunc(value))) / 3)) / 180;
  const latitude = x.map(radians);
  const longitude = y.map(radians);
  return {
    axes: [
      latitude.map((angle, node) => cos(angle) * sin(longitude[node])),
      latitude.map(sin),
      latitude.map((angle, node) => cos(angle) * cos(longitude[node])),
    ],
    distance(from, to) {
      if (from === to) return 0;
      const q1 = cos(longitude[from] - longitude[to]);
      const q2 = cos(latitude[from] - latitude[to]);
      const q3 = cos(latitude[from] + latitude[to]);
      return trunc(EARTH_RADIUS * acos(max(-1, min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)))) + 1);
    },
  };
}
