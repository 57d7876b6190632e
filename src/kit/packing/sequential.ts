import type { Countdown } from "../clock.ts";
import { solverFits } from "../highs.ts";
import { Mip } from "../mip.ts";
import { addScaled, dot, type Geometry } from "./geometry.ts";
import { linearize } from "./linearize.ts";

/** No gap changes by more than this many times the largest change of a variable. */
const LEVERAGE = 6;
const SMALLEST_RADIUS = 1e-10;

/**
 * The best step under the linearized gaps, with each variable changing within its `range`, and none by more than about
 * `scale`. The model is in units of that, so that the solver's tolerances shrink with the steps.
 */
export async function linearStep(
  geometry: Geometry,
  x: Float64Array,
  scale: number,
  range: (variable: number) => [lower: number, upper: number],
  clock: Countdown,
): Promise<Float64Array | undefined> {
  if (!solverFits(clock)) return undefined;
  const mip = new Mip("min");
  for (const [variable, price] of geometry.prices.entries()) {
    const [lower, upper] = range(variable);
    mip.continuous(price, lower / scale, upper / scale);
  }
  for (const { width, variables, slopes } of linearize(geometry, x, LEVERAGE * scale)) {
    mip.row(-width / scale, Infinity, variables, slopes);
  }
  const { best } = await mip.solve(clock);
  if (!best) return undefined;
  const moved = x.slice();
  addScaled(moved, scale, best.values);
  return geometry.mend(moved);
}

/** Sequential linear programming, in a trust region that shrinks whenever a step gains nothing. */
export async function polishLinearly(
  geometry: Geometry,
  start: Float64Array,
  firstRadius: number,
  clock: Countdown,
): Promise<Float64Array> {
  let x = start;
  for (let radius = firstRadius * geometry.unit; radius > SMALLEST_RADIUS; ) {
    const next = await linearStep(geometry, x, radius, () => [-radius, radius], clock);
    if (!next) break;
    const gain = dot(geometry.prices, x) - dot(geometry.prices, next);
    if (gain > 0) x = next;
    if (!(gain > radius * radius)) radius /= 4;
  }
  return x;
}
