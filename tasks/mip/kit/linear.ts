/** The model with nothing but bounds and rows, to be minimized: what the solver and the searches work on. */
import { Mip } from "../../../src/kit/index.ts";
import { type Box, impliedBox } from "./implied.ts";
import type { Model } from "./model.ts";
import { indicesWhere, type Sparse, termsOf, transpose } from "./sparse.ts";

export interface Linear extends Box {
  cost: Float64Array;
  integer: Uint8Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  rows: Sparse;
  columns: Sparse;
}

export function linearOf(mip: Mip): Linear {
  const { columns, rows: sides, matrix } = mip.arrays;
  const rows = {
    starts: new Int32Array(matrix.starts),
    indices: new Int32Array(matrix.indices),
    values: new Float64Array(matrix.values),
  };
  return {
    cost: new Float64Array(columns.cost),
    lower: new Float64Array(columns.lower),
    upper: new Float64Array(columns.upper),
    integer: new Uint8Array(columns.type),
    rowLower: new Float64Array(sides.lower),
    rowUpper: new Float64Array(sides.upper),
    rows,
    columns: transpose(rows, mip.variableCount),
  };
}

/** With a larger multiplier, the solver's tolerance on a binary lets a row be broken by whole units. */
const MAX_BIG_M = 1e8;

export interface Linearized {
  /** The model's variables, then a binary for each semi-variable in order, which is 1 if that is not 0. */
  mip: Mip;
  /** Whether it has the very solutions of the model. */
  exact: boolean;
}

/**
 * Writes implications as big-M rows. Where the bounds give no usable M, `restrict` guesses one, which may lose
 * solutions, and `relax` leaves the row out, which may admit others.
 */
export function linearize(model: Model, otherwise: "restrict" | "relax"): Linearized {
  const mip = new Mip();
  const box = boxOf(model);
  for (const [variable, cost] of model.cost.entries()) {
    const kind = model.integer[variable] ? "integer" : "continuous";
    mip[kind](model.sense === "min" ? cost : 0 - cost, box.lower[variable], box.upper[variable]);
  }
  const semis = indicesWhere(model.semi.length, (variable) => model.semi[variable] === 1);
  const reach = model.indicators.size + semis.length > 0 ? impliedBox(model, box) : box;
  const guess = guessBigM(model);
  let exact = true;

  const addImplication = (binary: number, value: number, lower: number, upper: number, terms: Terms): void => {
    for (const [sign, side] of [
      [1, upper],
      [-1, -lower],
    ]) {
      if (side === Infinity) continue;
      const row = new Map(Array.from(terms[0], (variable, term) => [variable, sign * terms[1][term]]));
      let bigM = -side;
      for (const [variable, factor] of row) bigM += factor * (factor > 0 ? reach.upper : reach.lower)[variable];
      if (bigM <= 0) continue;
      if (bigM > MAX_BIG_M) {
        exact = false;
        if (otherwise === "relax") continue;
        bigM = guess;
      }
      row.set(binary, (row.get(binary) ?? 0) + (value === 1 ? bigM : -bigM));
      if (row.get(binary) === 0) row.delete(binary);
      mip.row(-Infinity, side + value * bigM, [...row.keys()], [...row.values()]);
    }
  };

  for (const [row, lower] of model.rowLower.entries()) {
    const [indicator, terms] = [model.indicators.get(row), termsOf(model.rows, row)];
    if (indicator) addImplication(indicator.variable, indicator.value, lower, model.rowUpper[row], terms);
    else mip.row(lower, model.rowUpper[row], ...terms);
  }
  for (const variable of semis) {
    const isOn = mip.binary(0);
    addImplication(isOn, 0, 0, 0, [[variable], [1]]);
    addImplication(isOn, 1, model.lower[variable], model.upper[variable], [[variable], [1]]);
  }
  return { mip, exact };
}

type Terms = [variables: ArrayLike<number>, coefficients: ArrayLike<number>];

/** The bounds, with room for a semi-variable's 0, and whole where the variable is. */
function boxOf({ lower, upper, integer, semi }: Model): Box {
  const settle = (bounds: Float64Array, sign: number): Float64Array =>
    bounds.map((given, variable) => {
      const bound = semi[variable] ? Math.max(0, sign * given) : sign * given;
      return sign * (integer[variable] ? Math.floor(bound + 1e-9) : bound) + 0;
    });
  return { lower: settle(lower, -1), upper: settle(upper, 1) };
}

/** Far above every limit that the model mentions. */
function guessBigM({ lower, upper, rowLower, rowUpper }: Model): number {
  let largest = 100;
  for (const limits of [lower, upper, rowLower, rowUpper]) {
    for (const limit of limits) if (Math.abs(limit) < MAX_BIG_M) largest = Math.max(largest, Math.abs(limit));
  }
  return Math.min(MAX_BIG_M, 1000 * largest);
}
