import { Mip, type Neighbourhood } from "../../../src/kit/index.ts";
import { EMPTY } from "./board.ts";
import type { Coverage } from "./coverage.ts";

/** The covering model of these cells, with all other capacitors fixed. `apply` puts its solution into the coverage. */
export function windowModel(coverage: Coverage, cells: number[]): Neighbourhood {
  const { board, held, slack } = coverage;
  const mip = new Mip("min");
  const before = cells.map((cell) => held[cell]);
  const choices = cells.map(() => board.grid.types.map(({ price }) => mip.binary(price)));
  for (const variables of choices) mip.row(-Infinity, 1, variables);

  for (const cell of cells) coverage.put(cell, EMPTY);
  const rows = new Map<number, { variables: number[]; effects: number[] }>();
  for (const [index, cell] of cells.entries()) {
    for (const [type, { offsets, amounts }] of board.effects.entries()) {
      for (const [place, offset] of offsets.entries()) {
        const target = cell + offset;
        if (slack[target] >= 0) continue;
        const row = rows.get(target) ?? { variables: [], effects: [] };
        rows.set(target, row);
        row.variables.push(choices[index][type]);
        // An effect beyond what is lacking counts for no more, which tightens the relaxation.
        row.effects.push(Math.min(amounts[place], -slack[target]));
      }
    }
  }
  for (const [target, { variables, effects }] of rows) mip.row(-slack[target], Infinity, variables, effects);

  const fill = (types: number[]): void => {
    for (const [index, cell] of cells.entries()) coverage.put(cell, types[index]);
  };
  fill(before);
  return {
    mip,
    start: before.flatMap((heldType) => board.effects.map((_, type) => Number(type === heldType))),
    whole: cells.length === board.cells.length,
    apply(values) {
      const price = coverage.price;
      fill(choices.map((variables) => variables.findIndex((variable) => values[variable] > 0.5)));
      // The solver has tolerances, and the requirements have none.
      if (coverage.cost > price) fill(before);
    },
  };
}
