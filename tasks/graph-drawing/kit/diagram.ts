import { Cells, parameter, unquoted } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";

/** What one axis holds for all entities. */
export interface Axis {
  /** The windows, as whole numbers. */
  min: Int32Array;
  max: Int32Array;
  anchor: Float64Array;
  /** At i · n + j: by how much j's position must exceed i's if i is to stand before j. Whole, and at least 1. */
  gap: Int32Array;
}

/** An edge's distance on one axis is at least `behind` − (v − u), `ahead` + (v − u) and 0. */
export interface Span {
  behind: number;
  ahead: number;
  /** The least distance if this axis separates the ends. */
  least: number;
  most: number;
}

export interface Edge {
  u: number;
  v: number;
  weight: number;
  leastLength: number;
  spans: [row: Span, col: Span];
}

/** Entities are numbered in file order. */
export interface Diagram {
  n: number;
  axes: [row: Axis, col: Axis];
  edges: Edge[];
  centreWeight: number;
  leastDeviation: number;
}

/** The row and the column of each entity. */
export type Layout = [rows: Int32Array, cols: Int32Array];

export const AXIS_NAMES = ["row", "col"];
const MAX_ENTITIES = 1000;
const POSITION = { min: -1e6, max: 1e6 };
const DISTANCE = { min: 0, max: 1e7 };
/** With a gap of 0, "before" could run in circles, and the positions alone would not decide feasibility. */
const GAP = { min: 0.001, max: 1e7 };
const WEIGHT = { min: 0, max: 1e9 };

export function readDiagram(given: Instance): Diagram {
  const instance = unquoted(given);
  const entities = new Cells(instance, "entities").countedBy("N").atMost(MAX_ENTITIES, "entities");
  const ids = entities.keys("entity_id");
  const [rowGaps, colGaps] = readGaps(instance, ids);
  return {
    n: entities.count,
    axes: [readAxis(entities, "row", rowGaps), readAxis(entities, "col", colGaps)],
    edges: readEdges(instance, ids),
    centreWeight: parameter(instance, "center_weight", WEIGHT, 1),
    leastDeviation: parameter(instance, "center_sum_lb", WEIGHT, 0),
  };
}

function readAxis(entities: Cells, name: string, gap: Int32Array): Axis {
  const min = Int32Array.from(entities.numbers(`${name}_min`, POSITION), Math.ceil);
  const max = Int32Array.from(entities.numbers(`${name}_max`, POSITION), Math.floor);
  const empty = min.findIndex((least, entity) => least > max[entity]);
  if (empty >= 0) entities.fail(empty, `has no whole number from "${name}_min" to "${name}_max"`);
  return { min, max, anchor: entities.numbers(`anchor_${name}`, POSITION), gap };
}

function readGaps(instance: Instance, ids: Map<number, number>): Int32Array[] {
  const n = ids.size;
  const pairs = new Cells(instance, "pairs").oneRowEach((n * n - n) / 2, "pairs of entities");
  const seconds = pairs.references("j_id", ids);
  const firsts = pairs.references("i_id", ids);
  return AXIS_NAMES.map((name) => {
    const forwards = pairs.numbers(`${name}_gap_i_before_j`, GAP);
    const backwards = pairs.numbers(`${name}_gap_j_before_i`, GAP);
    const gap = new Int32Array(n * n);
    for (const [row, i] of firsts.entries()) {
      const j = seconds[row];
      if (i === j || gap[i * n + j] > 0) pairs.fail(row, "repeats an entity or a pair");
      gap[i * n + j] = Math.ceil(forwards[row]);
      gap[j * n + i] = Math.ceil(backwards[row]);
    }
    return gap;
  });
}

function readEdges(instance: Instance, ids: Map<number, number>): Edge[] {
  const table = new Cells(instance, "edges").countedBy("E");
  const spans = readSpans(instance, table.keys("edge_id"));
  const heads = table.references("v_id", ids);
  const weights = table.numbers("weight", WEIGHT);
  const lengths = table.numbers("manhattan_lb", DISTANCE);
  return Array.from(table.references("u_id", ids), (u, edge): Edge => {
    const [row, col] = spans[edge];
    if (!row || !col) return table.fail(edge, `lacks a row for each axis in "edge_distance_params"`);
    if (u === heads[edge]) table.fail(edge, "joins an entity to itself");
    if (lengths[edge] > row.most + col.most) table.fail(edge, `has a "manhattan_lb" that its "distance_ub" rules out`);
    return { u, v: heads[edge], weight: weights[edge], leastLength: lengths[edge], spans: [row, col] };
  });
}

function readSpans(instance: Instance, edgeIds: Map<number, number>): (Span | undefined)[][] {
  const table = new Cells(instance, "edge_distance_params");
  const axes = table.texts("axis").map((name) => AXIS_NAMES.indexOf(name.toLowerCase()));
  const behind = table.numbers("rhs_for_v_minus_u", POSITION);
  const ahead = table.numbers("rhs_for_u_minus_v", POSITION);
  const least = table.numbers("min_axis_distance_if_axis_chosen", DISTANCE);
  const most = table.numbers("distance_ub", DISTANCE);
  const spans = Array.from(edgeIds, (): (Span | undefined)[] => []);
  for (const [row, edge] of table.references("edge_id", edgeIds).entries()) {
    if (axes[row] < 0) table.fail(row, `has an axis other than "row" and "col"`);
    if (spans[edge][axes[row]]) table.fail(row, "repeats an edge and axis");
    if (least[row] > most[row]) table.fail(row, `has a least distance above its "distance_ub"`);
    spans[edge][axes[row]] = { behind: behind[row], ahead: ahead[row], least: least[row], most: most[row] };
  }
  return spans;
}

/** The edges that touch each entity. */
export function edgesAt({ n, edges }: Diagram): Edge[][] {
  const touching = Array.from({ length: n }, (): Edge[] => []);
  for (const edge of edges) for (const end of [edge.u, edge.v]) touching[end].push(edge);
  return touching;
}

export function neighboursOf(diagram: Diagram): number[][] {
  return edgesAt(diagram).map((edges, entity) => edges.map(({ u, v }) => u + v - entity));
}

export function copyLayout([rows, cols]: Layout): Layout {
  return [rows.slice(), cols.slice()];
}
