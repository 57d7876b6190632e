import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { buildInstance } from "../../src/problems/instance.ts";

export const MAX_ITEMS = 100_000;

export function packingInstance(capacity: number, sizes: number[]): InstanceFiles {
  return buildInstance(
    { n: sizes.length, capacity },
    {
      items: {
        description: "One row per item, in order. Columns: `id` (0 to n − 1) and `size` (1 to the capacity).",
        columns: ["id", "size"],
        rows: sizes.map((size, id) => [id, size]),
      },
    },
  );
}
