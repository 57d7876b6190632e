/** What the import asks of the solver: a first solution, a bound, and whether the model has an optimum at all. */
import { prepareSolver } from "../../src/kit/highs.ts";
import { type Countdown, countdown, createRandom } from "../../src/kit/index.ts";
import { type InstanceFiles, type Reference, signOf } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import type { Survey } from "../../src/problems/linear/family.ts";
import { linearize } from "./kit/linear.ts";
import { type Model, objectiveOf, readModel, toleranceAt } from "./kit/model.ts";
import { jumpToFeasibility } from "./kit/moves/walk.ts";
import { costOf, dataOf, hasWholeCosts, type MipContext } from "./kit/problem.ts";
import { solveWhole } from "./kit/solver/whole.ts";
import { termsOf } from "./kit/sparse.ts";
import { within } from "./kit/turns.ts";

export async function survey(files: InstanceFiles, seconds: number): Promise<Survey> {
  if (seconds === 0) return { status: "open", reference: {} };
  const model = readModel(openInstance(files));
  const data = dataOf(model);
  await prepareSolver(countdown(Infinity));
  let best: Float64Array | undefined;
  const offer = (values: Float64Array): void => {
    if (costOf(data.linear, values) < costOf(data.linear, best)) best = values;
  };
  const context: MipContext = { data, random: createRandom(0), best: () => best, offer, ...countdown(seconds) };

  const status = await solveWhole(within(context, 0.6), seconds / 2, seconds / 2);
  if (status === "infeasible" || status === "unbounded") return { status, reference: {} };
  if (!best) jumpToFeasibility(within(context, 0.5));
  if (best && !data.exact && (await isUnboundedAt(model, best, context))) return { status: "unbounded", reference: {} };

  const relaxed = await linearize(widened(model), "relax").mip.solve(context, { start: best, shouldStop: () => false });
  if (relaxed.status === "infeasible" && !best) return { status: "infeasible", reference: {} };
  const margin = 1e-6 * (2 + Math.abs(relaxed.bound));
  const least = hasWholeCosts(data.linear) ? Math.ceil(relaxed.bound - margin) : relaxed.bound - margin;

  const reference: Reference = {};
  if (best) reference.incumbent = { value: objectiveOf(model, best), origin: `the import, within ${seconds} s` };
  const value = signOf(model.sense) * least + model.constant;
  if (relaxed.status !== "infeasible" && least <= costOf(data.linear, best) && isYardstick(value, reference)) {
    reference.bound = { value, origin: `dual bound of HiGHS within ${seconds} s, allowing for the tolerances` };
  }
  return { status: status === "optimal" && data.exact ? "optimal" : "open", reference };
}

/** Fitness divides by the bound, so one that is all but 0 would let its instance outweigh all others. */
function isYardstick(bound: number, { incumbent }: Reference): boolean {
  if (!Number.isFinite(bound)) return false;
  return bound === incumbent?.value || Math.abs(bound) > 0.01 * (Math.abs(incumbent?.value ?? 0) || 1);
}

/** A model that holds every solution which the verifier accepts, so that no tolerance can beat its bound. */
function widened(model: Model): Model {
  const isWhole = (row: number): boolean => {
    const [variables, coefficients] = termsOf(model.rows, row);
    return variables.every((variable) => model.integer[variable] === 1) && coefficients.every(Number.isInteger);
  };
  // Twice the tolerance, since the solver takes a range as narrow as its own tolerance for a point.
  const widen = (limit: number, sign: number, whole: boolean): number => {
    const wider = sign * limit + 2 * toleranceAt(limit);
    return sign * (whole ? Math.floor(wider) : wider);
  };
  return {
    ...model,
    lower: model.lower.map((limit) => widen(limit, -1, false)),
    upper: model.upper.map((limit) => widen(limit, 1, false)),
    rowLower: model.rowLower.map((limit, row) => widen(limit, -1, isWhole(row))),
    rowUpper: model.rowUpper.map((limit, row) => widen(limit, 1, isWhole(row))),
  };
}

/** A guessed big-M can hide that a model is unbounded. With its choices made as in `values`, it needs none. */
async function isUnboundedAt(model: Model, values: Float64Array, clock: Countdown): Promise<boolean> {
  const [lower, upper, rowLower, rowUpper] = [model.lower, model.upper, model.rowLower, model.rowUpper].map((limits) =>
    limits.slice(),
  );
  for (const [row, { variable, value }] of model.indicators) {
    lower[variable] = upper[variable] = values[variable];
    if (values[variable] !== value) [rowLower[row], rowUpper[row]] = [-Infinity, Infinity];
  }
  for (const [variable, isSemi] of model.semi.entries()) {
    if (isSemi && values[variable] === 0) lower[variable] = upper[variable] = 0;
  }
  const decided = {
    ...model,
    lower,
    upper,
    rowLower,
    rowUpper,
    indicators: new Map(),
    semi: new Uint8Array(lower.length),
  };
  return (await linearize(decided, "relax").mip.solve(clock, { relax: true })).status === "unbounded";
}
