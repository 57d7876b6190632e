import type { Countdown } from "../clock.ts";
import { type Energy, THOROUGH } from "./energy.ts";
import { addScaled, dot, type Geometry } from "./geometry.ts";
import { linearize, type Row } from "./linearize.ts";

/** Softer pieces settle sooner, and harder ones show better which contacts are real. */
const SOFTNESSES = [3e-4, 1e-5, 3e-7];
const NEWTON_STEPS = 4;
/** A configuration that costs this little more than its estimate from below has nothing left to gain. */
const SETTLED = 1e-10;

/** The local optimum near `start`, without overlaps: the pieces harden in stages, and Newton's method closes the contacts. */
export function polish(geometry: Geometry, energy: Energy, start: Float64Array, clock: Countdown): Float64Array {
  const x = start.slice();
  const costOf = (values: Float64Array): number => dot(geometry.prices, values);
  let best = geometry.mend(x);
  for (const softness of SOFTNESSES) {
    const estimate = energy.relax(x, softness, THOROUGH, clock);
    for (const found of [x, closeContacts(geometry, x, clock)].map(geometry.mend)) {
      if (costOf(found) < costOf(best)) best = found;
    }
    if (costOf(best) - estimate < SETTLED * Math.abs(estimate) || clock.secondsLeft() === 0) break;
  }
  return best;
}

/** Makes every gap that is negative in `soft` exactly 0, by the shortest steps that do so. */
function closeContacts(geometry: Geometry, soft: Float64Array, clock: Countdown): Float64Array {
  const x = soft.slice();
  const active = new Set(linearize(geometry, x, 0).map(({ id }) => id));
  for (let step = 0; step < NEWTON_STEPS && clock.secondsLeft() > 0; step++) {
    const rows = linearize(geometry, x, geometry.unit / 10).filter(({ id, width }) => active.has(id) || width < 0);
    for (const { id } of rows) active.add(id);
    addScaled(x, 1, leastSquares(rows, x.length, clock));
  }
  return x;
}

/** Conjugate gradients on the normal equations, which bear both loose pieces and redundant contacts. */
function leastSquares(rows: Row[], size: number, clock: Countdown): Float64Array {
  const solution = new Float64Array(size);
  const residual = Float64Array.from(rows, ({ width }) => -width);
  const image = new Float64Array(rows.length);
  const gradient = new Float64Array(size);
  const direction = new Float64Array(size);
  let [previous, first] = [Infinity, 0];
  for (let iteration = 0; iteration < 4 * size && clock.secondsLeft() > 0; iteration++) {
    gradient.fill(0);
    for (const [row, { variables, slopes }] of rows.entries()) {
      for (let term = 0; term < variables.length; term++) gradient[variables[term]] += slopes[term] * residual[row];
    }
    const norm = dot(gradient, gradient);
    first ||= norm;
    if (norm <= 1e-16 * first) break;
    for (let index = 0; index < size; index++)
      direction[index] = gradient[index] + (norm / previous) * direction[index];
    for (const [row, { variables, slopes }] of rows.entries()) {
      image[row] = 0;
      for (let term = 0; term < variables.length; term++) image[row] += slopes[term] * direction[variables[term]];
    }
    const length = norm / dot(image, image);
    addScaled(solution, length, direction);
    addScaled(residual, -length, image);
    previous = norm;
  }
  return solution;
}
