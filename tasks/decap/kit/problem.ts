import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { Board, EMPTY } from "./board.ts";
import { eachInReach, type Grid, readGrid } from "./grid.ts";

export interface DecapData extends Grid {
  board: Board;
}

/** A solution is each site's type, or EMPTY. */
export type DecapContext = StepContext<DecapData, Int8Array>;

export const problem: Problem<DecapData, Int8Array> = {
  sense: "min",
  read(instance) {
    const grid = readGrid(instance);
    return { ...grid, board: new Board(grid) };
  },
  objective(grid, placement) {
    const { types, requirements } = grid;
    if (placement.length !== requirements.length) {
      throw new Error(`The offered placement has ${placement.length} sites instead of ${requirements.length}.`);
    }
    const lacking = requirements.slice();
    const receive = (target: number, effect: number): void => {
      lacking[target] -= effect;
    };
    let price = 0;
    for (const [site, type] of placement.entries()) {
      if (type === EMPTY) continue;
      if (!types[type]) throw new Error(`The offered placement has the unknown type ${type} at site ${site}.`);
      price += types[type].price;
      eachInReach(grid, types[type], site, receive);
    }
    const target = lacking.findIndex((amount) => amount > 0);
    if (target >= 0) throw new Error(`The offered placement leaves target ${target} short by ${lacking[target]}.`);
    return price / 100;
  },
  copy: (placement) => new Int8Array(placement),
  format: (placement) => ({
    placements: Array.from(placement, (type, site) => [site, type]).filter(([, type]) => type !== EMPTY),
  }),
};
