/** The solver on the whole model. */
import { prepareSolver, solverFits } from "../../../../src/kit/highs.ts";
import type { MipResult } from "../../../../src/kit/index.ts";
import type { Method } from "../method.ts";
import { bestCost, isSolved, type MipContext, type MipData, submit } from "../problem.ts";
import { hasWorkForSolver, originOf, partOf, solvePart, withGrace } from "./part.ts";

/** Within this gap the proof may be near, and the solver gets twice its time. */
const SMALL_GAP = 0.01;

/**
 * Gives the solver `seconds` if it has a solution by then, and up to `atMost` while it has none. The answer is
 * `infeasible` or `unbounded` only if that is proven of the model itself.
 */
export async function solveWhole(context: MipContext, seconds: number, atMost: number): Promise<MipResult["status"]> {
  const { mip, exact, known } = context.data;
  await prepareSolver(context);
  if (!solverFits(context)) return "stopped";
  const start = context.best();
  const [wasStrict, before] = [known.strict, context.secondsLeft()];
  const { status, bound } = await solvePart(
    context,
    { mip, expand: (values) => values },
    start ? Math.min(2 * seconds, atMost) : atMost,
    {
      start,
      shouldStop: ({ seconds: taken, gap }) =>
        taken > (gap < SMALL_GAP ? 2 * seconds : seconds) && (start !== undefined || gap < Infinity),
    },
  );
  known.wholeSeconds = Math.max(known.wholeSeconds, before - context.secondsLeft());
  if (status === "unbounded") return tellUnbounded(context);
  if (status === "infeasible") return exact && !context.best() ? status : "stopped";
  if (bound > known.bound) known.bound = bound;
  if (isSolved(context)) return "optimal";
  return known.strict && !wasStrict ? solveWhole(context, seconds, atMost) : "stopped";
}

/** Each time longer, and with another seed: the solver's own heuristics work from its cuts, which no neighbourhood has. */
export function wholeRestarts(): Method {
  return {
    isReady: (context) => hasWorkForSolver(context) && context.secondsLeft() > context.data.known.wholeSeconds / 2,
    spent: ({ data }) => data.known.wholeSeconds,
    async turn(context, _, seconds) {
      const longer = 1.5 * Math.max(seconds, context.data.known.wholeSeconds);
      await solveWhole(context, longer, longer);
    },
  };
}

/** HiGHS may know only that a model is one or the other. If it has a solution, it is unbounded. */
async function tellUnbounded(context: MipContext): Promise<MipResult["status"]> {
  const { linear, exact } = context.data;
  if (bestCost(context) < Infinity) return "unbounded";
  const all = Array.from(linear.cost.keys());
  const { mip } = partOf(linear, originOf(linear), all, new Float64Array(all.length));
  const { status } = await mip.solve(context);
  if (status === "optimal") return "unbounded";
  return status === "infeasible" && exact ? status : "stopped";
}

/** The linear relaxation, solved once. A try that ran out of time is repeated only with much more. */
export async function relaxationOf(context: MipContext, seconds: number): Promise<MipData["known"]["relaxation"]> {
  const { mip, known } = context.data;
  if (known.relaxation || seconds < 2 * known.relaxationSeconds || !solverFits(context)) return known.relaxation;
  await prepareSolver(context);
  known.relaxationSeconds = Math.min(seconds, context.secondsLeft());
  const options = { relax: true, highs: { time_limit: seconds } };
  const { best, reducedCosts } = await mip.solve(withGrace(context, seconds), options);
  if (!best || !reducedCosts) return undefined;
  known.bound = Math.max(known.bound, best.objective);
  known.relaxation = { values: best.values, reducedCosts };
  submit(context, best.values);
  return known.relaxation;
}
