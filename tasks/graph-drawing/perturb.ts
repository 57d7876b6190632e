/** The paper's recipe: other edges with the same degrees, between the same entities. */
import type { Instance, Random } from "../../src/kit/index.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { type Pair, rewire, withColumns } from "../../src/problems/perturbing.ts";
import { AXIS_NAMES, type Axis, readDiagram, type Span } from "./kit/diagram.ts";

export function perturb(base: InstanceFiles, random: Random): InstanceFiles {
  const instance = openInstance(base);
  const ends = readDiagram(instance).edges.map(({ u, v }): Pair => [u, v]);
  return withColumns(base, edgeColumns(instance, rewire(ends, random)));
}

/** The columns that depend on the edges' ends, which are given as rows of `entities`. */
export function edgeColumns(instance: Instance, ends: Pair[]): Record<string, Record<string, number[]>> {
  const { n, axes } = readDiagram(instance);
  const ids = instance.table("entities").numbers("entity_id");
  const spans = ends.map((pair) => axes.map((axis) => spanBetween(axis, n, pair)));
  const edgeIds = instance.table("edges").numbers("edge_id");
  const table = instance.table("edge_distance_params");
  const listed = Array.from(table.numbers("edge_id"), (id, row) => {
    const axis = table.rows[row][table.columns.indexOf("axis")].toLowerCase();
    return spans[edgeIds.indexOf(id)][AXIS_NAMES.indexOf(axis)];
  });
  return {
    edges: {
      u_id: ends.map(([u]) => ids[u]),
      v_id: ends.map(([, v]) => ids[v]),
      manhattan_lb: spans.map(([row, col]) => Math.min(row.least, col.least)),
    },
    edge_distance_params: {
      rhs_for_v_minus_u: listed.map(({ behind }) => behind),
      rhs_for_u_minus_v: listed.map(({ ahead }) => ahead),
      min_axis_distance_if_axis_chosen: listed.map(({ least }) => least),
      distance_ub: listed.map(({ most }) => most),
    },
  };
}

/** A position is a box's corner and a gap is its size, whereas distances run from centre to centre. */
function spanBetween({ min, max, gap }: Axis, n: number, [u, v]: Pair): Span {
  const [sizeOfU, sizeOfV] = [gap[u * n + v], gap[v * n + u]];
  const page = Math.max(max[u] + sizeOfU, max[v] + sizeOfV) - Math.min(min[u], min[v]);
  const offset = (sizeOfU - sizeOfV) / 2;
  return { behind: offset, ahead: 0 - offset, least: (sizeOfU + sizeOfV) / 2, most: page + Math.abs(offset) };
}
