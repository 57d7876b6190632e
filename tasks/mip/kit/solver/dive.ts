import { prepareSolver, solverFits } from "../../../../src/kit/highs.ts";
import { countdown, type Random } from "../../../../src/kit/index.ts";
import { type MipContext, submit } from "../problem.ts";
import { originOf, partOf, resolveContinuous, solvePart, withGrace } from "./part.ts";

/** A bound that rounds one variable, and the bounds that it had before. */
interface Rounding {
  variable: number;
  value: number;
  up: boolean;
  lower: number;
  upper: number;
}

export const USUAL_BATCH = 0.15;
/** Rounding up settles more: in a row that picks one of many, it decides all the others. */
const DOWNWARD_PENALTY = 3;

/**
 * Fractional diving. It rounds this share of the fractional variables at a time, and solves the relaxation again.
 * From a dead end it takes back the later half of its roundings, and leaves the rest to the solver.
 */
export async function dive(context: MipContext, share: number, seconds = Infinity): Promise<void> {
  const { linear, integers } = context.data;
  await prepareSolver(context);
  if (!solverFits(context)) return;
  const part = partOf(linear, originOf(linear), Array.from(linear.cost.keys()));
  const { mip } = part;
  const { columns } = mip.arrays;
  const trail: Rounding[] = [];
  const round = (rounding: Rounding): void => {
    const { variable, value, up, lower, upper } = rounding;
    mip.bound(variable, up ? Math.ceil(value) : lower, up ? upper : Math.floor(value));
    trail.push(rounding);
  };
  const backTo = (length: number): void => {
    for (const { variable, lower, upper } of trail.splice(length).reverse()) mip.bound(variable, lower, upper);
  };

  const clock = countdown(Math.min(seconds, context.secondsLeft()));
  let [settled, turned] = [0, false];
  for (;;) {
    const { status, best } = await mip.solve(withGrace(context, clock.secondsLeft()), {
      relax: true,
      highs: { time_limit: clock.secondsLeft() },
    });
    if (best) {
      const roundings = integers
        .filter((variable) => Math.abs(best.values[variable] - Math.round(best.values[variable])) > 1e-6)
        .map((variable) => roundingOf(variable, best.values[variable], columns, context.random));
      if (roundings.length === 0) {
        if (!submit(context, best.values)) await resolveContinuous(context, best.values, context.secondsLeft());
        return;
      }
      [settled, turned] = [trail.length, false];
      roundings.sort((one, other) => one.distance - other.distance);
      roundings.slice(0, Math.ceil(share * roundings.length)).forEach(round);
    } else if (status !== "infeasible" || trail.length === 0) return;
    else if (trail.length > settled + 1) backTo(Math.floor((settled + trail.length) / 2));
    else if (turned) break;
    else {
      const last = trail[settled];
      backTo(settled);
      round({ ...last, up: !last.up });
      turned = true;
    }
  }
  backTo(Math.floor(settled / 2));
  await solvePart(context, part, clock.secondsLeft(), { highs: { mip_max_improving_sols: 1 } });
}

function roundingOf(
  variable: number,
  value: number,
  { lower, upper }: Record<"lower" | "upper", number[]>,
  random: Random,
): Rounding & { distance: number } {
  // The noise keeps a later step from repeating a dive that failed.
  const above = (Math.ceil(value) - value) * (0.5 + random.next());
  const below = DOWNWARD_PENALTY * (value - Math.floor(value)) * (0.5 + random.next());
  const distance = Math.min(above, below);
  return { variable, value, up: above <= below, distance, lower: lower[variable], upper: upper[variable] };
}
