import { readFileSync } from "node:fs";
import path from "node:path";
import { parse } from "csv-parse/sync";

export interface Table {
  columns: string[];
  /** The cells below the header. */
  rows: string[][];
  /** One column. Throws if it is missing or holds anything but finite numbers. */
  numbers(column: string): Float64Array;
}

export interface Instance {
  parameters: Record<string, unknown>;
  /** Reads the table that `instance.json` lists under this name. */
  table(name: string): Table;
}

interface Manifest {
  parameters: Record<string, unknown>;
  files: Record<string, { path: string }>;
}

export function readInstance(folder: string): Instance {
  return parseInstance((file) => readFileSync(path.join(folder, file), "utf8"));
}

/** An instance whose files `read` supplies by relative path. */
export function parseInstance(read: (file: string) => string): Instance {
  const { parameters, files }: Manifest = JSON.parse(read("instance.json"));
  return {
    parameters,
    table(name) {
      if (!Object.hasOwn(files, name)) throw new Error(`instance.json lists no table "${name}"`);
      const file = path.posix.normalize(files[name].path);
      return parseTable(file, read(file));
    },
  };
}

function parseTable(file: string, text: string): Table {
  const [columns = [], ...rows] = parseCsv(text);
  const ragged = rows.findIndex((row) => row.length !== columns.length);
  if (ragged >= 0) {
    throw new Error(`row ${ragged + 1} of ${file} has ${rows[ragged].length} cells for ${columns.length} columns`);
  }
  return {
    columns,
    rows,
    numbers(column) {
      const index = columns.indexOf(column);
      if (index < 0) throw new Error(`${file} has no column "${column}" in its comma-separated header`);
      const values = new Float64Array(rows.length);
      for (let row = 0; row < rows.length; row++) {
        const cell = rows[row][index];
        values[row] = Number(cell);
        if (cell === "" || !Number.isFinite(values[row])) {
          throw new Error(`row ${row + 1} of ${file} has "${cell}" in column "${column}", which is not a number`);
        }
      }
      return values;
    },
  };
}

function parseCsv(text: string): string[][] {
  // Without quotes, spaces or other marks, splitting gives the same cells in a fraction of the time.
  if (/[^\w.,+\n-]/.test(text)) {
    return parse(text, { bom: true, trim: true, skip_empty_lines: true, relax_column_count: true });
  }
  const lines = text.split("\n").filter((line) => line !== "");
  return lines.map((line) => line.split(","));
}
