import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { buildInstance } from "../../src/problems/instance.ts";

export interface TypeRow {
  cost: number;
  strength: number;
  radius: number;
}

/** `requirements` go row by row. */
export function gridInstance(width: number, types: TypeRow[], requirements: number[]): InstanceFiles {
  return buildInstance(
    { width, height: requirements.length / width },
    {
      types: {
        description:
          "One row per capacitor type, in order. Columns: `id` (from 0), `cost` (at most two decimals), `strength` " +
          "(a whole number) and `radius`. At a distance d ≤ radius its effect is floor(strength / (1 + d) + 0.5).",
        columns: ["id", "cost", "strength", "radius"],
        rows: types.map(({ cost, strength, radius }, id) => [id, cost, strength, radius]),
      },
      targets: {
        description:
          "One row per cell of the grid, which is both a target and a site, in order. Columns: `id` (y · width + x), " +
          "`x`, `y` and `requirement` (the least total effect that it must receive, a whole number).",
        columns: ["id", "x", "y", "requirement"],
        rows: requirements.map((requirement, id) => [id, id % width, Math.floor(id / width), requirement]),
      },
    },
  );
}
