import type { Countdown } from "../../../src/kit/index.ts";
import type { Board } from "./board.ts";

interface Relaxation {
  /** By type, then by cell: the fraction of a capacitor. */
  fractions: Float64Array[];
  /** No placement has a lower price. It holds however early the method stopped. */
  bound: number;
}

/**
 * The linear relaxation, by Chambolle and Pock's primal-dual method. It needs only the stencils, where the simplex
 * method would factorize a nearly dense basis.
 */
export function relax(board: Board, clock: Countdown, iterations: number): Relaxation {
  const { cells, effects, size, grid } = board;
  // In these units the matrix has a norm of at most 1 and the duals are about 1, so both steps have length 1.
  const effectUnit = Math.hypot(...board.totals);
  const priceUnit = effectUnit * Math.min(...board.rates);
  const fractions = effects.map(() => new Float64Array(size));
  const duals = new Float64Array(size);
  const supply = new Float64Array(size);
  const proposal = new Float64Array(effects.length);
  let bound = board.floor;

  for (let iteration = 0; iteration < iterations && clock.secondsLeft() > 0; iteration++) {
    let lagrangian = 0;
    supply.fill(0);
    for (let site = 0; site < cells.length; site++) {
      const cell = cells[site];
      let leastReduced = 0;
      for (let type = 0; type < effects.length; type++) {
        const { offsets, amounts } = effects[type];
        let worth = 0;
        for (let index = 0; index < offsets.length; index++) worth += amounts[index] * duals[cell + offsets[index]];
        const reduced = grid.types[type].price / priceUnit - worth / effectUnit;
        leastReduced = Math.min(leastReduced, reduced);
        proposal[type] = fractions[type][cell] - reduced;
      }
      lagrangian += leastReduced + (duals[cell] * grid.requirements[site]) / effectUnit;
      const excess = excessOverOne(proposal);
      for (let type = 0; type < effects.length; type++) {
        const fraction = Math.max(0, proposal[type] - excess);
        const extrapolated = 2 * fraction - fractions[type][cell];
        fractions[type][cell] = fraction;
        if (extrapolated === 0) continue;
        const { offsets, amounts } = effects[type];
        for (let index = 0; index < offsets.length; index++)
          supply[cell + offsets[index]] += extrapolated * amounts[index];
      }
    }
    bound = Math.max(bound, lagrangian * priceUnit);
    for (let site = 0; site < cells.length; site++) {
      const cell = cells[site];
      duals[cell] = Math.max(0, duals[cell] + (grid.requirements[site] - supply[cell]) / effectUnit);
    }
  }
  return { fractions, bound: board.roundUp(bound) };
}

/** What to take from each value so that the positive ones sum to at most 1: Michelot's projection. */
function excessOverOne(values: Float64Array): number {
  for (let excess = 0; ; ) {
    let sum = 0;
    let count = 0;
    for (let index = 0; index < values.length; index++) {
      if (values[index] <= excess) continue;
      sum += values[index];
      count++;
    }
    const next = (sum - 1) / count;
    if (!(next > excess)) return excess;
    excess = next;
  }
}
