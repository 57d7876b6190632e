/** Checked reading of an instance's parameters and tables. Every error names its place and its cause. */
import type { Instance, Table } from "./instance.ts";

interface Range {
  min: number;
  max: number;
  whole?: boolean;
}

const ANY: Range = { min: -Infinity, max: Infinity };

export function whole(min: number, max = Infinity): Range {
  return { min, max, whole: true };
}

function isWithin(value: number, range: Range): boolean {
  return value >= range.min && value <= range.max && (!range.whole || Number.isSafeInteger(value));
}

function inWords(range: Range): string {
  const kind = range.whole ? "a whole number" : "a number";
  const [from, to] = [range.min, range.max].map((limit) => limit.toLocaleString("en"));
  if (range.max < Infinity) return `${kind} from ${from} to ${to}`;
  return range.min > -Infinity ? `${kind} of ${from} or more` : kind;
}

export function parameter({ parameters }: Instance, name: string, range = ANY, fallback?: number): number {
  const value = parameters[name] ?? fallback;
  if (typeof value === "number" && isWithin(value, range)) return value;
  throw new Error(`the parameter "${name}" must be ${inWords(range)}`);
}

/** A parameter that is one of a few values. */
export function choice<const Option>({ parameters }: Instance, name: string, options: readonly Option[]): Option {
  const chosen = options.find((option) => option === parameters[name]);
  if (chosen !== undefined) return chosen;
  throw new Error(`the parameter "${name}" must be one of ${options.join(", ")}`);
}

/** The same instance with numbers for the parameters that spell one in a string, as some of MIPLIB-NL's do. */
export function unquoted(instance: Instance): Instance {
  const entries = Object.entries(instance.parameters).map(([name, value]) => {
    const isNumeral = typeof value === "string" && value.trim() !== "" && Number.isFinite(Number(value));
    return [name, isNumeral ? Number(value) : value];
  });
  return { ...instance, parameters: Object.fromEntries(entries) };
}

/** One table, read column by column. Rows are counted from 0 here, and from 1 in errors. */
export class Cells {
  readonly count: number;
  readonly columns: string[];
  readonly #title: string;
  readonly #table: Table;
  readonly #parameters: Instance["parameters"];

  constructor(instance: Instance, name: string) {
    this.#title = `the table "${name}"`;
    this.#table = instance.table(name);
    this.#parameters = instance.parameters;
    this.count = this.#table.rows.length;
    this.columns = this.#table.columns;
  }

  /** If the instance has this parameter, it must be the number of rows: a table cut short is refused. */
  countedBy(name: string): this {
    const stated = this.#parameters[name];
    if (stated === undefined || stated === this.count) return this;
    throw new Error(`${this.#title} has ${this.count} rows, but the parameter "${name}" is ${JSON.stringify(stated)}`);
  }

  /** There must be one row for each of `count` things. */
  oneRowEach(count: number, things: string): this {
    if (count === this.count) return this;
    throw new Error(`${this.#title} has ${this.count} rows for ${count} ${things}`);
  }

  atMost(count: number, things: string): this {
    return this.count <= count ? this : this.fail(count, `is beyond the limit of ${count} ${things}`);
  }

  /** The column must hold 0, 1, 2, … */
  numbered(column = "id"): this {
    const row = this.#table.numbers(column).findIndex((id, place) => id !== place);
    return row < 0 ? this : this.refuse(row, column, `${row}, as ids run from 0 in order`);
  }

  texts(column: string): string[] {
    const index = this.columns.indexOf(column);
    if (index < 0) throw new Error(`${this.#title} has no column "${column}"`);
    return this.#table.rows.map((row) => row[index]);
  }

  numbers(column: string, range = ANY): Float64Array {
    const values = this.#table.numbers(column);
    for (let row = 0; row < values.length; row++) {
      if (!isWithin(values[row], range)) this.refuse(row, column, inWords(range));
    }
    return values;
  }

  /** `min` and `max` must fit 32 bits. */
  integers(column: string, min: number, max: number): Int32Array {
    return new Int32Array(this.numbers(column, whole(min, max)));
  }

  /** Numbers under a rule that is no range. `rule` goes on from "which must be". */
  satisfying(column: string, rule: string, holds: (value: number, row: number) => boolean): Float64Array {
    const values = this.#table.numbers(column);
    const row = values.findIndex((value, place) => !holds(value, place));
    return row < 0 ? values : this.refuse(row, column, rule);
  }

  /** The row of each id in a column of keys. */
  keys(column: string): Map<number, number> {
    const ids = this.#table.numbers(column);
    const rows = new Map<number, number>();
    for (let row = 0; row < ids.length; row++) {
      if (rows.has(ids[row])) this.fail(row, `repeats the ${column} ${ids[row]}`);
      rows.set(ids[row], row);
    }
    return rows;
  }

  /** The rows of another table that a column of ids points to. */
  references(column: string, keys: Map<number, number>): Int32Array {
    const ids = this.#table.numbers(column);
    const rows = new Int32Array(ids.length);
    for (let row = 0; row < ids.length; row++) {
      rows[row] = keys.get(ids[row]) ?? this.fail(row, `has the unknown id ${ids[row]} in "${column}"`);
    }
    return rows;
  }

  refuse(row: number, column: string, rule: string): never {
    this.fail(row, `has "${this.texts(column)[row]}" in column "${column}", which must be ${rule}`);
  }

  fail(row: number, cause: string): never {
    throw new Error(`row ${row + 1} of ${this.#title} ${cause}`);
  }
}
