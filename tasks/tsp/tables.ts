import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { buildInstance } from "../../src/problems/instance.ts";
import { axisNames } from "./kit/metric.ts";

export const MAX_NODES = 20_000;

/** An instance whose distances follow from each node's coordinates by `rule`. */
export function coordinateInstance(rule: string, points: number[][]): InstanceFiles {
  const axes = axisNames(rule);
  const names = axes.map((axis) => `\`${axis}\``).join(", ");
  return buildInstance(
    { n: points.length, distance_rule: rule },
    {
      nodes: {
        description: `One row per node, in order. Columns: \`id\` (0 to n − 1) and the coordinates ${names}.`,
        columns: ["id", ...axes],
        rows: points.map((point, id) => [id, ...point]),
      },
    },
  );
}

/** An instance with a full symmetric matrix of distances. */
export function matrixInstance(matrix: number[][]): InstanceFiles {
  return buildInstance(
    { n: matrix.length, distance_rule: "EXPLICIT" },
    {
      distances: {
        description:
          "The full symmetric matrix, one row per node, in order. Columns: `id` (0 to n − 1), then `to_0`, `to_1`, … " +
          "(the distance to that node).",
        columns: ["id", ...matrix.map((_, node) => `to_${node}`)],
        rows: matrix.map((row, id) => [id, ...row]),
      },
    },
  );
}
