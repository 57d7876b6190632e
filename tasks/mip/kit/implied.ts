/** Bounds that follow from the rows. */
import type { Model } from "./model.ts";
import { termsOf } from "./sparse.ts";

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

const PASSES = 3;

/** A box within `box` that still holds every solution, by the rows that have no indicator. */
export function impliedBox({ rows, rowLower, rowUpper, indicators }: Model, box: Box): Box {
  const implied = { lower: box.lower.slice(), upper: box.upper.slice() };
  for (let pass = 0; pass < PASSES; pass++) {
    for (let row = 0; row < rowLower.length; row++) {
      if (indicators.has(row)) continue;
      tighten(implied, ...termsOf(rows, row), 1, rowUpper[row]);
      tighten(implied, ...termsOf(rows, row), -1, -rowLower[row]);
    }
  }
  return implied;
}

/** Narrows the box in place to what `sign` · Σ coefficient · variable ≤ `side` allows. */
export function tighten(
  { lower, upper }: Box,
  variables: ArrayLike<number>,
  coefficients: ArrayLike<number>,
  sign: number,
  side: number,
): void {
  if (side === Infinity) return;
  const leastOf = (term: number): number => {
    const factor = sign * coefficients[term];
    return factor * (factor > 0 ? lower : upper)[variables[term]];
  };
  let [least, size, unbounded] = [0, 0, 0];
  for (let term = 0; term < variables.length; term++) {
    const part = leastOf(term);
    if (part === -Infinity) unbounded++;
    else [least, size] = [least + part, size + Math.abs(part)];
  }
  for (let term = 0; term < variables.length; term++) {
    const [variable, factor, own] = [variables[term], sign * coefficients[term], leastOf(term)];
    if (unbounded > Number(own === -Infinity)) continue;
    // Taking a large term back out of the sum leaves its rounding error behind.
    const room = side - least + (own === -Infinity ? 0 : own) + 1e-14 * size;
    if (factor > 0) upper[variable] = Math.min(upper[variable], room / factor);
    else lower[variable] = Math.max(lower[variable], room / factor);
  }
}
