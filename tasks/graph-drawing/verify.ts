import { z } from "zod";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { readDiagram } from "./kit/diagram.ts";
import { breaches, costOf } from "./kit/rules.ts";

/** Parses to the rows and the columns. */
export const Solution = z
  .object({ positions: z.array(z.tuple([z.int(), z.int()])) })
  .transform(({ positions }) => [positions.map(([row]) => row), positions.map(([, col]) => col)]);

export const verifier = verifierOf({
  problem: "graph-drawing",
  read: readDiagram,
  solution: Solution,
  shape: '{"positions": [[row, col], …]}',
  violations: (diagram, layout) => breaches(diagram, layout).flatMap(([rule, offenders]) => violation(rule, offenders)),
  objective: costOf,
});
