import { Mip } from "../../../../src/kit/index.ts";
import type { Box } from "../implied.ts";
import { type Linear, linearOf } from "../linear.ts";
import { dot, indicesWhere, termsOf } from "../sparse.ts";

/** The model as the native searches see it. Its last row is the objective, which they hold below the best so far. */
export interface Reduced extends Linear {
  /** The values with the slacks filled in. */
  restore(values: Float64Array): Float64Array;
}

/**
 * Takes out each slack: a continuous variable whose only row is an equation. The row then has a range, and its other
 * variables bear the slack's cost, so that changing one of them is a whole move.
 */
export function reduce(linear: Linear, { lower, upper }: Box = linear): Reduced {
  const { rows, columns, integer, rowLower, rowUpper } = linear;
  const slacks = new Map<number, { variable: number; factor: number }>();
  const cost = linear.cost.slice();
  const isOut = new Uint8Array(cost.length);
  for (let variable = 0; variable < cost.length; variable++) {
    const term = columns.starts[variable];
    if (integer[variable] || columns.starts[variable + 1] !== term + 1 || lower[variable] === upper[variable]) continue;
    const [row, factor] = [columns.indices[term], columns.values[term]];
    if (rowLower[row] !== rowUpper[row] || slacks.has(row)) continue;
    slacks.set(row, { variable, factor });
    const price = cost[variable] / factor;
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) cost[rows.indices[at]] -= price * rows.values[at];
    cost[variable] = 0;
    isOut[variable] = 1;
  }

  const mip = new Mip();
  for (const [at, each] of cost.entries()) {
    const isMovable = !isOut[at] && lower[at] < upper[at];
    mip[integer[at] ? "integer" : "continuous"](isMovable ? each : 0, lower[at], upper[at]);
    if (isOut[at]) mip.fix(at, 0);
  }
  for (const [row, side] of rowLower.entries()) {
    const [variables, coefficients] = termsOf(rows, row);
    const slack = slacks.get(row);
    if (!slack) mip.row(side, rowUpper[row], variables, coefficients);
    else {
      const ends = [lower, upper].map((bounds) => side - slack.factor * bounds[slack.variable]);
      const isKept = (_: number, term: number): boolean => variables[term] !== slack.variable;
      mip.row(Math.min(...ends), Math.max(...ends), variables.filter(isKept), coefficients.filter(isKept));
    }
  }
  const costly = indicesWhere(cost.length, (variable) => mip.arrays.columns.cost[variable] !== 0);
  mip.row(
    -Infinity,
    Infinity,
    costly,
    costly.map((variable) => cost[variable]),
  );

  const restore = (values: Float64Array): Float64Array => {
    const full = values.slice();
    for (const [row, { variable, factor }] of slacks) {
      full[variable] = 0;
      full[variable] = (rowLower[row] - dot(rows, row, full)) / factor;
    }
    return full;
  };
  return { ...linearOf(mip), restore };
}

/** The cost that a solution must get under to count as better. */
export function targetBelow(cost: number, isWhole: boolean): number {
  return cost - (isWhole ? 1 : 1e-5 + 1e-7 * Math.abs(cost));
}

/** The one continuous variable with a cost, such as a makespan, or −1 if there are none or several. */
export function ceilingOf({ cost, integer }: Reduced): number {
  const costly = indicesWhere(cost.length, (variable) => cost[variable] !== 0 && !integer[variable]);
  return costly.length === 1 ? costly[0] : -1;
}
