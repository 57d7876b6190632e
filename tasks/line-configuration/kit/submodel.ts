import { Mip } from "../../../src/kit/index.ts";
import { sum } from "../../../src/kit/sum.ts";
import { excessOf } from "./limits.ts";
import type { LineData } from "./problem.ts";

interface Submodel {
  mip: Mip;
  /** The values of the shares that it was made from. */
  start: number[];
  sharesOf(values: Float64Array): Float64Array;
}

/** Smaller shares are the solver's noise. */
const LEAST_SHARE = 1e-9;

/**
 * A model in which some operations choose anew, and the others keep their shares. `freed` has the choices of each
 * such operation, its present ones among them.
 */
export function submodel(data: LineData, shares: Float64Array, freed: number[][]): Submodel {
  const { routes, limits, peaks, costs } = data;
  const mip = new Mip("min");
  const start: number[] = [];
  const variableOf = new Int32Array(shares.length).fill(-1);
  const fixed = shares.slice();
  for (const choices of freed) {
    for (const choice of choices) {
      variableOf[choice] = routes[choice >> 1].discrete ? mip.binary(costs[choice]) : mip.continuous(0, 0, 1);
      start.push(shares[choice]);
      fixed[choice] = 0;
    }
    const variables = choices.map((choice) => variableOf[choice]);
    mip.row(1, 1, variables);
  }

  /** Adds the row that keeps the limit's excess at or below `cover`, or 0, unless no choice could break it. */
  const bound = (index: number, cover?: () => number): void => {
    const limit = limits[index];
    const terms = [...limit.choices.keys()].filter((term) => variableOf[limit.choices[term]] >= 0);
    const variables = terms.map((term) => variableOf[limit.choices[term]]);
    const coefficients = terms.map((term) => limit.coefficients[term]);
    const room = -excessOf(limit, fixed);
    if (coefficients.reduce((most, term) => most + Math.max(0, term), 0) <= room) return;
    if (!cover) mip.row(-Infinity, room, variables, coefficients);
    else {
      const variable = cover();
      start[variable] = Math.max(start[variable] ?? 0, excessOf(limit, shares));
      mip.row(-Infinity, room, [...variables, variable], [...coefficients, -1]);
    }
  };
  for (const [index, { tolerance, charge }] of limits.entries()) {
    if (tolerance !== undefined) bound(index);
    else if (charge > 0) bound(index, () => mip.continuous(charge));
  }
  for (const peak of peaks) {
    const height = mip.continuous(peak.charge);
    start[height] = 0;
    for (const index of peak.limits) bound(index, () => height);
  }

  return {
    mip,
    start,
    sharesOf(values) {
      const solved = fixed.slice();
      for (const choice of freed.flat()) {
        const share = values[variableOf[choice]];
        solved[choice] = routes[choice >> 1].discrete ? Number(share > 0.5) : share > LEAST_SHARE ? share : 0;
      }
      for (const choices of freed) {
        const isWhole = choices.some((choice) => routes[choice >> 1].discrete && solved[choice] === 1);
        const split = choices.filter((choice) => !routes[choice >> 1].discrete);
        const total = sum(split.map((choice) => solved[choice]));
        for (const choice of split) solved[choice] = isWhole ? 0 : solved[choice] / total;
      }
      return solved;
    },
  };
}
