import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { type Linear, type Linearized, linearize, linearOf } from "./linear.ts";
import { breachesOf, type Model, objectiveOf, readModel, snapped } from "./model.ts";
import { indicesWhere } from "./sparse.ts";

/** What the steps have found out so far. */
interface Knowledge {
  /** No solution has a lower cost. */
  bound: number;
  /** The longest that the solver has had for the whole model. */
  wholeSeconds: number;
  relaxation?: { values: Float64Array; reducedCosts: Float64Array };
  /** The longest that the solver has had for the relaxation. */
  relaxationSeconds: number;
  /** Set once the solver's usual tolerance has let through a solution that does not hold. */
  strict: boolean;
}

export interface MipData extends Linearized {
  model: Model;
  linear: Linear;
  /** The integer variables of `linear` that are not fixed, and the continuous ones. */
  integers: number[];
  continuous: number[];
  known: Knowledge;
}

/** A solution has a value for each variable of `linear`. */
export type MipContext = StepContext<MipData, Float64Array>;

/** Programs keep well within the verifier's tolerance. */
const LENIENCY = 0.5;

export function dataOf(model: Model): MipData {
  const { mip, exact } = linearize(model, "restrict");
  const linear = linearOf(mip);
  const movable = (integer: number): number[] =>
    indicesWhere(mip.variableCount, (at) => linear.integer[at] === integer && linear.lower[at] < linear.upper[at]);
  const cheapest = linear.cost.map((cost, at) => (cost === 0 ? 0 : (cost > 0 ? linear.lower : linear.upper)[at]));
  const known = { bound: costOf(linear, cheapest), wholeSeconds: 0, relaxationSeconds: 0, strict: false };
  return { model, mip, exact, linear, integers: movable(1), continuous: movable(0), known };
}

export const problem: Problem<MipData, Float64Array> = {
  sense: "min",
  read(instance) {
    const model = readModel(instance);
    // Unlike in other tasks, the sense belongs to the instance.
    problem.sense = model.sense;
    return dataOf(model);
  },
  objective({ model, linear }, solution) {
    if (solution.length !== linear.cost.length) {
      throw new Error(`The offered solution has ${solution.length} values instead of ${linear.cost.length}.`);
    }
    const values = snapped(model, solution);
    const flaw = flawIn(model, values);
    if (flaw) throw new Error(`The offered solution breaks ${flaw}.`);
    return objectiveOf(model, values);
  },
  copy: (solution) => solution.slice(),
  format: (solution, { model }) => solutionOf(model, solution),
};

function solutionOf(model: Model, solution: Float64Array): { values: Record<string, number> } {
  const values = snapped(model, solution);
  const used = indicesWhere(model.names.length, (variable) => values[variable] !== 0);
  return { values: Object.fromEntries(used.map((variable) => [model.names[variable], values[variable]])) };
}

function flawIn(model: Model, values: Float64Array): string | undefined {
  const { fractional, outside, rows } = breachesOf(model, values, LENIENCY);
  if (fractional.length > 0) return `the integrality of ${model.names[fractional[0]]}`;
  if (outside.length > 0) return `the bounds of ${model.names[outside[0]]}`;
  return rows.length > 0 ? `the row ${model.rowNames[rows[0]]}` : undefined;
}

export function rounded({ integer }: Linear, values: Float64Array): Float64Array {
  return values.map((value, variable) => (integer[variable] ? Math.round(value) + 0 : value));
}

/** Offers the values, rounded where they must be whole, if they are then feasible. Says whether they were. */
export function submit(context: MipContext, values: Float64Array): boolean {
  const { model, linear } = context.data;
  const solution = snapped(model, rounded(linear, values));
  if (flawIn(model, solution)) return false;
  context.offer(solution);
  return true;
}

/** The objective as `linear` has it: lower is better, and the constant is left out. Infinity without a solution. */
export function costOf({ cost }: Linear, values: Float64Array | undefined): number {
  return values ? objectiveOf({ cost, constant: 0 }, values) : Infinity;
}

export function bestCost(context: MipContext): number {
  return costOf(context.data.linear, context.best());
}

/** A difference in cost that is below the solver's precision. */
export function negligibleAt(cost: number): number {
  return 2e-6 + 1e-8 * Math.abs(cost);
}

export function isSolved(context: MipContext): boolean {
  const cost = bestCost(context);
  return cost < Infinity && cost <= context.data.known.bound + negligibleAt(cost);
}

/** Whether costs are whole numbers, so that a better solution is better by at least 1. */
export function hasWholeCosts({ cost, integer }: Linear): boolean {
  return cost.every((each, variable) => each === 0 || (integer[variable] === 1 && Number.isInteger(each)));
}
