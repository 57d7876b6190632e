/** Checked reading of MIPLIB-NL's parameters and tables, which join by ids. Every error names its place. */
import type { Instance, Table } from "../../../src/kit/index.ts";

export interface Range {
  min: number;
  max: number;
  whole?: boolean;
}

function checked(value: number, place: string, { min, max, whole }: Range): number {
  if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
  const [from, to] = [min, max].map((limit) => limit.toLocaleString("en"));
  throw new Error(`${place} must be a ${whole ? "whole " : ""}number from ${from} to ${to}`);
}

/** A parameter, which may be written as a string. */
export function parameter({ parameters }: Instance, name: string, range: Range, fallback?: number): number {
  const given = parameters[name] ?? fallback;
  const isNumeric = typeof given === "number" || (typeof given === "string" && given.trim() !== "");
  return checked(isNumeric ? Number(given) : Number.NaN, `the parameter "${name}"`, range);
}

export class Cells {
  readonly #name: string;
  readonly #table: Table;
  readonly count: number;

  /** If `instance.json` has the parameter `counter`, it must be the number of rows: a table cut short is refused. */
  constructor(instance: Instance, name: string, counter?: string) {
    this.#name = name;
    this.#table = instance.table(name);
    this.count = this.#table.rows.length;
    const stated = counter && instance.parameters[counter];
    if (stated !== undefined && Number(stated) !== this.count) {
      throw new Error(`the table "${name}" has ${this.count} rows, but the parameter "${counter}" is ${stated}`);
    }
  }

  fail(row: number, cause: string): never {
    throw new Error(`row ${row + 1} of the table "${this.#name}" ${cause}`);
  }

  texts(column: string): string[] {
    const index = this.#table.columns.indexOf(column);
    if (index < 0) throw new Error(`the table "${this.#name}" has no column "${column}"`);
    return this.#table.rows.map((row) => row[index]);
  }

  numbers(column: string, range: Range): number[] {
    return Array.from(this.#table.numbers(column), (value, row) =>
      checked(value, `"${column}" in row ${row + 1} of the table "${this.#name}"`, range),
    );
  }

  /** The row of each id in a column of keys. */
  keys(column: string): Map<number, number> {
    const rows = new Map<number, number>();
    for (const [row, id] of this.#table.numbers(column).entries()) {
      if (rows.has(id)) this.fail(row, `repeats the ${column} ${id}`);
      rows.set(id, row);
    }
    return rows;
  }

  /** The rows of another table that a column of ids points to. */
  references(column: string, keys: Map<number, number>): number[] {
    return Array.from(
      this.#table.numbers(column),
      (id, row) => keys.get(id) ?? this.fail(row, `has the unknown id ${id} in "${column}"`),
    );
  }
}
