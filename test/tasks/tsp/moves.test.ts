import fc from "fast-check";
import { expect, test } from "vitest";
import { createRandom } from "../../../src/kit/index.ts";
import { openWorkspace } from "../../../tasks/tsp/kit/components/shared.ts";
import { problem } from "../../../tasks/tsp/kit/index.ts";
import type { Improve, Workspace } from "../../../tasks/tsp/kit/moves/descent.ts";
import { doubleBridge } from "../../../tasks/tsp/kit/moves/double-bridge.ts";
import { linKernighanMoves } from "../../../tasks/tsp/kit/moves/lin-kernighan.ts";
import { orOptMoves } from "../../../tasks/tsp/kit/moves/or-opt.ts";
import { randomMove } from "../../../tasks/tsp/kit/moves/random-move.ts";
import { twoOptMoves } from "../../../tasks/tsp/kit/moves/two-opt.ts";
import { dataOf, identity, randomInstance } from "./support.ts";

const random = createRandom(1);
const moves: Record<string, (space: Workspace) => Improve> = {
  "2-opt": twoOptMoves,
  "Or-opt": (space) => orOptMoves(space, 5),
  "Lin-Kernighan": (space) => linKernighanMoves(space, 10),
  "a double bridge": (space) => () => -doubleBridge(space, random, 5),
  "a random move": (space) => () => -randomMove(space, random, 40),
};

test.for(Object.keys(moves))("%s gains exactly what it claims, and can be taken back", (name) => {
  let changes = 0;
  const cases = [fc.constantFrom("EUC_2D", "EXPLICIT"), fc.integer({ min: 4, max: 40 }), fc.nat()] as const;
  const property = fc.property(...cases, (rule, n, seed) => {
    const data = dataOf(randomInstance(rule, n, seed));
    const start = Int32Array.from(createRandom(seed).shuffle(identity(n)));
    const space = openWorkspace(data, start, 8);
    const move = moves[name](space);
    let length = problem.objective(data, start);
    for (const node of [...start, ...start]) {
      const gain = move(node);
      if (gain !== 0) changes++;
      length -= gain;
      expect(problem.objective(data, space.tour.order)).toBe(length);
    }
    space.tour.rollBack();
    expect(space.tour.order).toEqual(start);
  });
  fc.assert(property, { seed: 1 });
  expect(changes).toBeGreaterThan(100);
});
