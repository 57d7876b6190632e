/** What the searches for models with few rows share. They treat a variable's column as a short dense vector. */
import type { MipContext } from "../problem.ts";
import { relaxationOf } from "../solver/whole.ts";
import { termsOf } from "../sparse.ts";
import type { Reduced } from "./reduced.ts";

/**
 * Up to `size` integer variables that a better solution is likely to change, by a noisy ranking: those that cost the
 * relaxation little to move, and those that `best` has moved already.
 */
export async function coreOf(
  context: MipContext,
  best: Float64Array,
  size: number,
  seconds: number,
): Promise<number[]> {
  const relaxation = await relaxationOf(context, seconds);
  const priceOf = (variable: number): number =>
    relaxation?.values[variable] === best[variable] ? Math.abs(relaxation.reducedCosts[variable]) : 0;
  return context.data.integers
    .map((variable) => ({ variable, rank: (priceOf(variable) + 1e-7) * (0.2 + context.random.next()) }))
    .sort((one, other) => one.rank - other.rank)
    .slice(0, size)
    .map(({ variable }) => variable);
}

export function denseColumn({ columns, rowLower }: Reduced, variable: number): Float64Array {
  const column = new Float64Array(rowLower.length);
  const [rows, coefficients] = termsOf(columns, variable);
  for (const [term, row] of rows.entries()) column[row] = coefficients[term];
  return column;
}
