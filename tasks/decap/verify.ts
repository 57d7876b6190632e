import { z } from "zod";
import { tally, verifierOf, violation } from "../../src/problems/verifying.ts";
import { eachInReach, readGrid } from "./kit/grid.ts";

export const Solution = z.object({ placements: z.array(z.tuple([z.int(), z.int()])) });

/** Effects and requirements are whole numbers, so there is no tolerance. */
export const verifier = verifierOf({
  problem: "decap",
  read: readGrid,
  solution: Solution,
  shape: '{"placements": [[site, type], …]}',
  violations(grid, { placements }) {
    const { types, requirements } = grid;
    const [lastSite, lastType] = [requirements.length - 1, types.length - 1];
    const column = (index: number): number[] => placements.map((placement) => placement[index]);
    const sites = tally(column(0), 0, lastSite);
    const misplaced = [
      ...violation(`Sites are numbered 0 to ${lastSite}, but the placements have`, sites.unknown),
      ...violation(
        `Types are numbered 0 to ${lastType}, but the placements have`,
        tally(column(1), 0, lastType).unknown,
      ),
      ...violation("A site holds at most one capacitor, but the placements repeat", sites.repeated),
    ];
    if (misplaced.length > 0) return misplaced;

    const received = Array.from(requirements, () => 0);
    for (const [site, type] of placements) {
      eachInReach(grid, types[type], site, (target, effect) => {
        received[target] += effect;
      });
    }
    const short = received.flatMap((sum, target) =>
      sum < requirements[target] ? `${target} (${sum} of ${requirements[target]})` : [],
    );
    return violation("Every target receives its requirement, but too little reaches", short);
  },
  objective: ({ types }, { placements }) => placements.reduce((sum, [, type]) => sum + types[type].price, 0) / 100,
});
