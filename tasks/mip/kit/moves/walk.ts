/** The uses of the native local search. */
import { anneal } from "../../../../src/kit/index.ts";
import type { Method } from "../method.ts";
import { bestCost, costOf, isSolved, type MipContext, negligibleAt, submit } from "../problem.ts";
import { originOf, resolveContinuous } from "../solver/part.ts";
import { reduce } from "./reduced.ts";
import { Violations } from "./violations.ts";
import { Walker, type WalkSettings } from "./walker.ts";

export const USUAL_WALK: WalkSettings = { samples: 60, pairs: 4, flat: 0.3 };

/** Walks until all rows hold. With no time at all it still tries its starting point. */
export function jumpToFeasibility(context: MipContext, settings = USUAL_WALK): void {
  const { linear } = context.data;
  const origin = originOf(linear);
  if (submit(context, origin) || context.secondsLeft() === 0) return;
  const walker = new Walker(reduce(linear), context.random, settings);
  walker.moveTo(origin);
  anneal({ ...context, offer: (values) => submit(context, values) }, walker, { floor: Number.MAX_VALUE });
}

/** Offers the best solution with each variable moved as far as it can go by itself. */
export function lift(context: MipContext): void {
  const best = context.best();
  if (!best) return;
  const reduced = reduce(context.data.linear);
  const state = new Violations(reduced, 0);
  state.reset(best);
  state.lift();
  submit(context, reduced.restore(state.values));
}

export function weightedWalk(settings: WalkSettings): Method {
  let walker: Walker | undefined;
  return {
    isReady: () => true,
    async turn(context, best, seconds) {
      const { linear } = context.data;
      walker ??= new Walker(reduce(linear), context.random, settings);
      walker.moveTo(best);
      let solved = false;
      const offer = (values: Float64Array): void => {
        solved = submit(context, values) && isSolved(context);
      };
      anneal({ ...context, offer, secondsLeft: () => (solved ? 0 : context.secondsLeft()) }, walker, { seconds });
      const [cost, found] = [costOf(linear, best), context.best()];
      if (found && bestCost(context) < cost - negligibleAt(cost)) await resolveContinuous(context, found, seconds);
    },
  };
}
