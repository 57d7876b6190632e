/** Tables whose rows are named by several ids together. */
import type { Cells } from "../../../src/kit/cells.ts";

/** Columns of ids, each with its number of values. */
type Keys = Record<string, number>;

/** Where each row's ids come among all combinations, the last id running fastest. */
export function placesOf(cells: Cells, keys: Keys): number[] {
  let places = new Array<number>(cells.count).fill(0);
  for (const [column, count] of Object.entries(keys)) {
    const ids = cells.integers(column, 0, count - 1);
    places = places.map((place, row) => place * count + ids[row]);
  }
  return places;
}

/** The rows in the order of their places. There must be one for each combination of ids. */
export function rowsInOrder(cells: Cells, keys: Keys): number[] {
  const names = Object.keys(keys).join(" and ");
  const count = Object.values(keys).reduce((product, values) => product * values);
  cells.oneRowEach(count, `values of ${names}`);
  const rows = new Array<number>(count);
  for (const [row, place] of placesOf(cells, keys).entries()) {
    if (place in rows) cells.fail(row, `repeats an earlier row's ${names}`);
    rows[place] = row;
  }
  return rows;
}
