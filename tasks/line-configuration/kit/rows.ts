/** Reading tables, with errors that name the place. */
import type { Instance } from "../../../src/kit/index.ts";

export class Row {
  readonly #table: string;
  readonly #columns: string[];
  readonly #cells: string[];
  readonly #position: number;

  constructor(table: string, columns: string[], cells: string[], position: number) {
    this.#table = table;
    this.#columns = columns;
    this.#cells = cells;
    this.#position = position;
  }

  fail(cause: string): never {
    throw new Error(`row ${this.#position} of ${this.#table} ${cause}`);
  }

  number(column: string, ifEmpty = Number.NaN): number {
    const cell = this.#cells[this.#columns.indexOf(column)] ?? this.fail(`has no column "${column}"`);
    const value = cell === "" ? ifEmpty : Number(cell);
    return Number.isFinite(value) ? value : this.fail(`has "${cell}" in column "${column}", which is not a number`);
  }

  amount(column: string): number {
    const value = this.number(column);
    return value >= 0 ? value : this.fail(`has a negative ${column}`);
  }

  /** A whole number from 0 to `count` − 1. */
  index(column: string, count: number): number {
    const value = this.number(column);
    if (Number.isInteger(value) && value >= 0 && value < count) return value;
    return this.fail(`has the ${column} ${value}, which must be a whole number from 0 to ${count - 1}`);
  }
}

export function rowsOf(instance: Instance, table: string): Row[] {
  const { columns, rows } = instance.table(table);
  return rows.map((cells, index) => new Row(table, columns, cells, index + 1));
}

/** Columns of ids, each with its number of values. */
type Keys = Record<string, number>;

/** Where the row's ids come among all combinations, the last id running fastest. */
export function placeOf(row: Row, keys: Keys): number {
  let place = 0;
  for (const column in keys) place = place * keys[column] + row.index(column, keys[column]);
  return place;
}

/** Reads a table that has one row for each combination of ids, in any order. The items are in the order of `placeOf`. */
export function listed<Item>(instance: Instance, table: string, keys: Keys, read: (row: Row) => Item): Item[] {
  const rows = rowsOf(instance, table);
  const count = Object.values(keys).reduce((product, values) => product * values);
  if (rows.length !== count) throw new Error(`${table} has ${rows.length} rows, but the parameters call for ${count}`);
  const items = new Array<Item>(count);
  for (const row of rows) {
    const place = placeOf(row, keys);
    if (place in items) row.fail(`repeats an earlier row's ${Object.keys(keys).join(" and ")}`);
    items[place] = read(row);
  }
  return items;
}
