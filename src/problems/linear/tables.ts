import type { DetachedModelData } from "highs";
import { UsageError } from "../../errors.ts";
import type { InstanceFiles } from "../../method/evaluation.ts";
import { buildInstance } from "../instance.ts";
import { quote } from "../lines.ts";
import type { Screened } from "./screened.ts";

/** In the order of HiGHS's codes. */
const TYPES = ["continuous", "integer", "semicontinuous", "semiinteger"];

/** The instance of a model that HiGHS has read, with its matrix by rows. */
export function tablesOf(model: DetachedModelData, { variables, rows, indicators }: Screened): InstanceFiles {
  const { colLower, colUpper, colCost, rowLower, rowUpper } = model;
  const typeOf = (variable: number): string => TYPES[model.integrality[variable] ?? 0];
  for (const [row, variable] of indicators) {
    if (typeOf(variable) !== "integer" || colLower[variable] < 0 || colUpper[variable] > 1) {
      throw new UsageError(
        `the indicator ${quote(variables[variable])} of ${quote(rows[row])} is not binary; make it so.`,
      );
    }
  }
  const files = buildInstance(
    { sense: model.sense < 0 ? "max" : "min", objective_constant: model.offset + 0 },
    {
      variables: {
        description: "One row per variable, in order: `id` (from 0), `name`, `type`, its bounds, and its `cost`.",
        columns: ["id", "name", "type", "lower", "upper", "cost"],
        rows: variables.map((name, id) => [id, name, typeOf(id), colLower[id], colUpper[id], colCost[id]]),
      },
      rows: {
        description: "One row per constraint, in order: `id` (from 0), `name`, and the limits on the sum of its terms.",
        columns: ["id", "name", "lower", "upper"],
        rows: rows.map((name, id) => [id, name, rowLower[id], rowUpper[id]]),
      },
      terms: {
        description: "The nonzeros, sorted by `row`: the ids of a row and of a variable, and the `coefficient`.",
        columns: ["row", "variable", "coefficient"],
        rows: [],
      },
      indicators: {
        description: "The rows that need hold only when the binary `variable` equals `value`. Often there are none.",
        columns: ["row", "variable", "value"],
        rows: indicators,
      },
    },
  );
  // Millions of terms are written as text at once, since they need no quoting and an array for each fills the heap.
  const { starts, indices, values } = model.matrix;
  const termsOf = (row: number): string =>
    Array.from(
      indices.subarray(starts[row], starts[row + 1]),
      (variable, term) => `${row},${variable},${values[starts[row] + term]}\n`,
    ).join("");
  files["data/terms.csv"] += rows.map((_, row) => termsOf(row)).join("");
  return files;
}
