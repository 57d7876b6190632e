import { failAt, quote } from "../../../src/problems/lines.ts";
import { MAX_MAGNITUDE } from "../kit/metric.ts";
import { type Entry, endOf } from "./document.ts";

type Span = (row: number, n: number) => [first: number, end: number];

const upper: Span = (row, n) => [row + 1, n];
const lower: Span = (row) => [0, row];
const upperWithDiagonal: Span = (row, n) => [row, n];
const lowerWithDiagonal: Span = (row) => [0, row + 1];

/** The columns that each format lists in a row. One triangle by columns reads as the other by rows. */
const spans: Record<string, Span | undefined> = {
  FULL_MATRIX: (_row, n) => [0, n],
  UPPER_ROW: upper,
  LOWER_COL: upper,
  LOWER_ROW: lower,
  UPPER_COL: lower,
  UPPER_DIAG_ROW: upperWithDiagonal,
  LOWER_DIAG_COL: upperWithDiagonal,
  LOWER_DIAG_ROW: lowerWithDiagonal,
  UPPER_DIAG_COL: lowerWithDiagonal,
};

/** The full matrix of an EDGE_WEIGHT_SECTION. Its diagonal is 0 whatever the file puts there. */
export function readMatrix(n: number, format: Entry, section: Entry): number[][] {
  const span =
    spans[format.value] ??
    failAt(format.line, `${quote(format.value)} is not a matrix format; use one of ${Object.keys(spans).join(", ")}`);
  const matrix = Array.from({ length: n }, () => new Array<number>(n).fill(0));
  const rowSpans = matrix.map((_, row) => span(row, n));

  const needed = rowSpans.reduce((count, [first, end]) => count + end - first, 0);
  const given = section.rows.reduce((count, row) => count + row.values.length, 0);
  if (given !== needed) {
    failAt(
      endOf(section),
      `there are ${given} weights, but ${format.value} with DIMENSION ${n} takes ${needed}; check that the file is whole`,
    );
  }

  // Line breaks mean nothing in this section.
  let index = 0;
  let offset = 0;
  for (const [row, [first, end]] of rowSpans.entries()) {
    for (let column = first; column < end; column++) {
      if (offset === section.rows[index].values.length) [index, offset] = [index + 1, 0];
      const { line, values } = section.rows[index];
      const weight = values[offset++];
      if (row === column) continue;
      if (!Number.isInteger(weight) || weight < 0 || weight > MAX_MAGNITUDE) {
        failAt(
          line,
          `the weight ${weight} is not a whole number from 0 to ${MAX_MAGNITUDE}; scale and round the weights`,
        );
      }
      if (format.value === "FULL_MATRIX" && column < row && weight !== matrix[row][column]) {
        failAt(
          line,
          `the weight from node ${row + 1} to node ${column + 1} is ${weight}, but ${matrix[row][column]} the other way; only symmetric problems are supported`,
        );
      }
      matrix[row][column] = matrix[column][row] = weight;
    }
  }
  return matrix;
}
