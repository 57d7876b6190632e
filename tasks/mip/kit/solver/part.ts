import { solverFits } from "../../../../src/kit/highs.ts";
import { type Countdown, countdown, Mip, type MipResult } from "../../../../src/kit/index.ts";
import type { SolveOptions } from "../../../../src/kit/mip.ts";
import type { Linear } from "../linear.ts";
import { type MipContext, rounded, submit } from "../problem.ts";

/** Some variables as a model of their own, with the others fixed. */
export interface Part {
  mip: Mip;
  /** The free variables, in the order in which `mip` has them. */
  free: number[];
  /** The values of all variables, given those of the free ones. */
  expand(values: Float64Array): Float64Array;
}

/** `cost` takes the place of the model's own. */
export function partOf(linear: Linear, fixedAt: Float64Array, free: number[], cost = linear.cost): Part {
  const { rows, columns, lower, upper, rowLower, rowUpper } = linear;
  const mip = new Mip();
  const place = new Int32Array(lower.length).fill(-1);
  const touched = new Uint8Array(rowLower.length);
  for (const variable of free) {
    const kind = linear.integer[variable] ? "integer" : "continuous";
    place[variable] = mip[kind](cost[variable], lower[variable], upper[variable]);
    for (let term = columns.starts[variable]; term < columns.starts[variable + 1]; term++)
      touched[columns.indices[term]] = 1;
  }
  for (let row = 0; row < touched.length; row++) {
    if (!touched[row]) continue;
    const variables: number[] = [];
    const coefficients: number[] = [];
    let fixed = 0;
    for (let term = rows.starts[row]; term < rows.starts[row + 1]; term++) {
      const variable = rows.indices[term];
      if (place[variable] < 0) fixed += rows.values[term] * fixedAt[variable];
      else {
        variables.push(place[variable]);
        coefficients.push(rows.values[term]);
      }
    }
    mip.row(rowLower[row] - fixed, rowUpper[row] - fixed, variables, coefficients);
  }
  const expand = (values: Float64Array): Float64Array =>
    fixedAt.map((value, variable) => (place[variable] < 0 ? value : values[place[variable]]));
  return { mip, free, expand };
}

/** Every variable at the point of its bounds that is nearest to 0. */
export function originOf({ lower, upper }: Linear): Float64Array {
  return lower.map((least, variable) => Math.min(upper[variable], Math.max(least, 0)));
}

export function hasWorkForSolver(context: MipContext): boolean {
  return solverFits(context) && context.data.integers.length > 0;
}

/** Runs the solver for about `seconds`, and offers what it finds. */
export async function solvePart(
  context: MipContext,
  { mip, expand }: Pick<Part, "mip" | "expand">,
  seconds: number,
  options: SolveOptions,
): Promise<MipResult> {
  const { data, random } = context;
  const strictly = data.known.strict && { mip_feasibility_tolerance: 1e-9, primal_feasibility_tolerance: 1e-9 };
  const highs = { random_seed: random.below(2 ** 31), time_limit: seconds, ...strictly, ...options.highs };
  const onSolution = (values: Float64Array): void => {
    submit(context, expand(values));
  };
  const result = await mip.solve(withGrace(context, seconds), { ...options, highs, onSolution });
  const found = result.best && expand(result.best.values);
  if (found && !submit(context, found)) {
    data.known.strict = true;
    await resolveContinuous(context, found, seconds);
  }
  return result;
}

/** A solver that is cut off has to be loaded again, so it may overrun its time a little where the step can spare it. */
export function withGrace(clock: Countdown, seconds: number): Countdown {
  return countdown(Math.min(clock.secondsLeft(), 1.5 * seconds + 1));
}

/** Offers the best values of the continuous variables that go with these values, rounded, of the integer ones. */
export async function resolveContinuous(context: MipContext, values: Float64Array, seconds: number): Promise<void> {
  const { linear, continuous } = context.data;
  if (continuous.length === 0 || !solverFits(context)) return;
  const { mip, expand } = partOf(linear, rounded(linear, values), continuous);
  const { best } = await mip.solve(withGrace(context, seconds), { highs: { time_limit: seconds } });
  if (best) submit(context, expand(best.values));
}
