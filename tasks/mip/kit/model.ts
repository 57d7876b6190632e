/** The model as its tables state it, and what it takes to satisfy it. */
import { Cells, choice, parameter } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { compress, dot, type Sparse } from "./sparse.ts";

export interface Model {
  sense: "min" | "max";
  constant: number;
  names: string[];
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  integer: Uint8Array;
  /** 1 where the variable may also be 0, outside its bounds. */
  semi: Uint8Array;
  rowNames: string[];
  rowLower: Float64Array;
  rowUpper: Float64Array;
  rows: Sparse;
  /** By row: the condition under which it must hold. */
  indicators: Map<number, { variable: number; value: number }>;
}

/** How far a value may lie from a whole number, and a semi-continuous one from 0. */
const TOLERANCE = 1e-5;

/** How far a value or a row's sum may pass this limit. The relative part is for the rounding of large sums. */
export function toleranceAt(limit: number): number {
  return TOLERANCE + 1e-9 * Math.abs(limit);
}

const TYPES = ["continuous", "integer", "semicontinuous", "semiinteger"];

export function readModel(instance: Instance): Model {
  const sense = choice(instance, "sense", ["min", "max"]);
  const constant = parameter(instance, "objective_constant");
  const [variables, rows] = ["variables", "rows"].map((name) => new Cells(instance, name).numbered());
  const terms = new Cells(instance, "terms");
  const [names, types] = [variables.texts("name"), variables.texts("type")];
  if (new Set(names).size < names.length) throw new Error("two variables have the same name");
  const unknown = types.findIndex((type) => !TYPES.includes(type));
  if (unknown >= 0) variables.refuse(unknown, "type", `one of ${TYPES.join(", ")}`);
  const [termRows, termVariables] = [
    terms.integers("row", 0, rows.count - 1),
    terms.integers("variable", 0, variables.count - 1),
  ];

  const model: Model = {
    sense,
    constant,
    names,
    cost: variables.numbers("cost"),
    lower: limits(variables, "lower", Infinity),
    upper: limits(variables, "upper", -Infinity),
    integer: Uint8Array.from(types, (type) => Number(type.endsWith("integer"))),
    semi: Uint8Array.from(types, (type) => Number(type.startsWith("semi"))),
    rowNames: rows.texts("name"),
    rowLower: limits(rows, "lower", Infinity),
    rowUpper: limits(rows, "upper", -Infinity),
    rows: compress(rows.count, termRows, termVariables, terms.numbers("coefficient")),
    indicators: new Map(),
  };
  checkTerms(model);
  readIndicators(new Cells(instance, "indicators"), model);
  return model;
}

function readIndicators(table: Cells, { names, rowNames, integer, lower, upper, indicators }: Model): void {
  const [variables, values] = [table.integers("variable", 0, names.length - 1), table.integers("value", 0, 1)];
  for (const [index, row] of table.integers("row", 0, rowNames.length - 1).entries()) {
    const variable = variables[index];
    if (indicators.has(row)) throw new Error(`row ${row} has two indicators`);
    if (!integer[variable] || lower[variable] < 0 || upper[variable] > 1) {
      throw new Error(`the indicator of row ${row} is not binary`);
    }
    indicators.set(row, { variable, value: values[index] });
  }
}

function checkTerms({ names, rowNames, rows: { starts, indices, values } }: Model): void {
  const lastRow = new Int32Array(names.length).fill(-1);
  for (let row = 0; row < rowNames.length; row++) {
    for (let term = starts[row]; term < starts[row + 1]; term++) {
      const variable = indices[term];
      if (lastRow[variable] === row) throw new Error(`row ${row} has two terms of variable ${variable}`);
      if (values[term] === 0) throw new Error(`row ${row} has a term whose coefficient is 0`);
      lastRow[variable] = row;
    }
  }
}

function limits(table: Cells, column: string, impossible: number): Float64Array {
  return Float64Array.from(table.texts(column), (cell, row) => {
    const limit = Number(cell);
    const isLimit = cell !== "" && !Number.isNaN(limit) && limit !== impossible;
    return isLimit ? limit : table.refuse(row, column, `a number or ${-impossible}`);
  });
}

/** The values as they are checked and scored: those that are nearly whole, or nearly a semi-variable's 0, are so. */
export function snapped({ integer, semi }: Model, values: Float64Array): Float64Array {
  return values.map((value, variable) => {
    if (semi[variable] && Math.abs(value) <= TOLERANCE) return 0;
    return integer[variable] && Math.abs(value - Math.round(value)) <= TOLERANCE ? Math.round(value) + 0 : value;
  });
}

/** The variables and rows that snapped values break, allowing `leniency` times the tolerance. */
export function breachesOf(
  model: Model,
  values: Float64Array,
  leniency: number,
): Record<"fractional" | "outside" | "rows", number[]> {
  const fits = (value: number, lower: number, upper: number): boolean =>
    Number.isFinite(value) &&
    value >= lower - leniency * toleranceAt(lower) &&
    value <= upper + leniency * toleranceAt(upper);
  const [fractional, outside, rows]: number[][] = [[], [], []];
  for (let variable = 0; variable < model.names.length; variable++) {
    const value = values[variable];
    if (model.integer[variable] && !Number.isInteger(value)) fractional.push(variable);
    if (model.semi[variable] && value === 0) continue;
    if (!fits(value, model.lower[variable], model.upper[variable])) outside.push(variable);
  }
  for (let row = 0; row < model.rowNames.length; row++) {
    if (fits(dot(model.rows, row, values), model.rowLower[row], model.rowUpper[row])) continue;
    const indicator = model.indicators.get(row);
    if (!indicator || values[indicator.variable] === indicator.value) rows.push(row);
  }
  return { fractional, outside, rows };
}

export function objectiveOf({ cost, constant }: Pick<Model, "cost" | "constant">, values: Float64Array): number {
  let sum = constant;
  for (let variable = 0; variable < cost.length; variable++) sum += cost[variable] * values[variable];
  return sum;
}
