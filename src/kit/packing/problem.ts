import type { Geometry } from "./geometry.ts";
import { linearize } from "./linearize.ts";

/** What rounding leaves of an overlap, as a part of the configuration's extent. The verifier repairs far more. */
const ROUNDING = 1e-12;

/** Throws unless the configuration is fit to be offered. */
export function checkOffer(geometry: Geometry, x: Float64Array): void {
  if (x.length !== geometry.prices.length || !x.every(Number.isFinite)) {
    throw new Error(`The offered configuration is not ${geometry.prices.length} finite numbers.`);
  }
  const extent = x.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  if (linearize(geometry, x, -ROUNDING * extent).length > 0) {
    throw new Error("The offered configuration has overlaps. Pass it through data.mend first.");
  }
}
