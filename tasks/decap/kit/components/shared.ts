import { componentsOf } from "../../../../src/kit/component.ts";
import { Coverage } from "../coverage.ts";
import { complete, prune } from "../greedy.ts";
import type { DecapContext, DecapData } from "../problem.ts";

export const defineComponent = componentsOf<DecapData, Int8Array>();

export const USUAL_TRIES = 12;

/** Makes the placement feasible, takes out what is not needed, and offers it. */
export function finish(context: DecapContext, coverage: Coverage, tries = USUAL_TRIES): void {
  complete(coverage, context.random, tries);
  prune(coverage, context.random);
  context.offer(coverage.placement());
}

/** The best placement so far, or else a new one, which is offered. Missing if time is up or nothing can be cheaper. */
export function coverageToImprove(context: DecapContext): Coverage | undefined {
  const { board } = context.data;
  if (!context.best()) finish(context, new Coverage(board));
  if (context.secondsLeft() <= 0) return undefined;
  const coverage = new Coverage(board, context.best());
  return coverage.price > board.floor ? coverage : undefined;
}
