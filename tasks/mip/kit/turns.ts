/** What every step that improves a solution does: make sure of one, try for a proof, then let its methods take turns. */
import { prepareSolver } from "../../../src/kit/highs.ts";
import { countdown } from "../../../src/kit/index.ts";
import type { Method } from "./method.ts";
import { jumpToFeasibility } from "./moves/walk.ts";
import { bestCost, costOf, isSolved, type MipContext, negligibleAt } from "./problem.ts";
import { dive, USUAL_BATCH } from "./solver/dive.ts";
import { solveWhole } from "./solver/whole.ts";

/** The same step, with only this share of its remaining time. */
export function within(context: MipContext, share: number): MipContext {
  const own = countdown(share * context.secondsLeft());
  return { ...context, secondsLeft: () => Math.min(own.secondsLeft(), context.secondsLeft()) };
}

/** Like `solveWhole`, but a model without an optimum ends the program, and its last words say why. */
export async function solveOrFail(context: MipContext, seconds: number, atMost: number): Promise<void> {
  const status = await solveWhole(context, seconds, atMost);
  if (status === "infeasible" || status === "unbounded") throw new Error(lastWords(status));
}

/** Finds those last words in the message of a program's failure. */
export function provenBy(failure: string): "infeasible" | "unbounded" | undefined {
  return (["infeasible", "unbounded"] as const).find((status) => failure.endsWith(lastWords(status)));
}

function lastWords(status: string): string {
  return `The model is ${status}.`;
}

/** The share that the solver may take while there is no solution. */
const FINDING_SHARE = 0.85;

/** About how long the solver needs to get through the root of the model. */
export function rootSeconds({ data }: MipContext): number {
  return data.linear.rows.values.length / 100_000;
}

/** This share of the time left, but a second where that can be had, since the solver does little in less. */
function solverSeconds(context: MipContext, share: number): number {
  const left = context.secondsLeft();
  return Math.max(share * left, Math.min(1, 3 * share * left));
}

/** Looks for a solution for as long as it takes, and gives the solver its chance to settle an easy model. */
export async function secureSolution(context: MipContext): Promise<void> {
  const { integers, known } = context.data;
  const root = rootSeconds(context);
  // A jump succeeds soon or seldom, but what is soon depends on the model's size.
  const jumping = Math.min(0.4 * context.secondsLeft(), root + Math.min(0.2, 0.03 * context.secondsLeft()));
  if (!context.best()) jumpToFeasibility({ ...context, ...countdown(jumping) });
  if (isSolved(context)) return;
  await prepareSolver(context);
  if (integers.length === 0) await solveOrFail(context, Infinity, context.secondsLeft());
  else {
    // The solver adds cuts before it looks hard for a solution, so a dive is often far quicker.
    const diving = solverSeconds(context, 0.3);
    if (!context.best() && root < diving) await dive(context, USUAL_BATCH, diving);
    const proving = solverSeconds(context, 0.15);
    if (!context.best() || (known.wholeSeconds < proving / 2 && root < proving)) {
      await solveOrFail(within(context, FINDING_SHARE), proving, Infinity);
    }
  }
  if (!context.best()) jumpToFeasibility(context);
}

/** A method's share of the time is its weight times its credit, which gains double and failures wear down. */
const CREDIT = { most: 4, wear: 0.6, leastOnceUseful: 0.4, least: 0.1 };
const TURNS_PER_STEP = 25;

export async function takeTurns(context: MipContext, methods: [method: Method, weight: number][]): Promise<void> {
  const { linear } = context.data;
  const seconds =
    Math.min(2, Math.max(0.1, context.secondsLeft() / TURNS_PER_STEP)) + Math.min(2, rootSeconds(context) / 5);
  await secureSolution(context);
  const accounts = methods.map(([method, weight]) => ({
    method,
    weight,
    credit: 1,
    least: CREDIT.least,
    debt: (method.spent?.(context) ?? 0) / weight,
  }));
  for (let best = context.best(); best && context.secondsLeft() > 0 && !isSolved(context); best = context.best()) {
    const [next] = accounts.filter(({ method }) => method.isReady(context)).sort((one, other) => one.debt - other.debt);
    if (!next) return;
    const [cost, before] = [costOf(linear, best), context.secondsLeft()];
    await next.method.turn(context, best, Math.min(seconds, before));
    const taken = before - context.secondsLeft();
    if (bestCost(context) < cost - negligibleAt(cost)) {
      next.credit = Math.min(CREDIT.most, 2 * Math.max(1, next.credit));
      next.least = CREDIT.leastOnceUseful;
    } else next.credit = Math.max(next.least, next.credit * CREDIT.wear ** (taken / seconds));
    next.debt += taken / (next.weight * next.credit);
  }
}
