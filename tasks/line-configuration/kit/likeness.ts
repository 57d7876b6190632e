/** What hangs on each operation, and which operations could make up for each other. */
import type { Limits } from "./limits.ts";
import type { Line } from "./line.ts";

export interface Likeness {
  /** The operations in rising order of their stakes: the most that one of their routes can add or save. */
  ranked: Int32Array;
  /** The median of the stakes above 0. */
  typicalStake: number;
  /** For each operation, those whose terms in the charged limits are most like its own, the nearest first. */
  partners: Int32Array[];
}

const PARTNERS = 48;
/** Partners are sought this many ranks to either side, which keeps the work linear. */
const WINDOW = 100;

export function likenessOf({ operations, routes, limits, peaks, costs }: Line & Limits): Likeness {
  const charges = limits.map(({ charge }) => charge);
  for (const peak of peaks) for (const limit of peak.limits) charges[limit] += peak.charge / peak.limits.length;
  const routeStakes = routes.map((_, route) => Math.abs(costs[2 * route]));
  const profiles = operations.map(() => ({ limits: [] as number[], amounts: [] as number[], norm: 0 }));
  for (const [limit, { choices, coefficients }] of limits.entries()) {
    for (let term = 0; term < choices.length && charges[limit] > 0; term++) {
      if (choices[term] & 1) continue;
      const amount = charges[limit] * coefficients[term];
      routeStakes[choices[term] >> 1] += Math.abs(amount);
      const profile = profiles[routes[choices[term] >> 1].operation];
      profile.limits.push(limit);
      profile.amounts.push(amount);
      profile.norm += amount ** 2;
    }
  }
  const stakes = Float64Array.from(operations, (own) => Math.max(...own.map((route) => routeStakes[route])));
  const ranked = Int32Array.from(operations.keys()).sort((one, other) => stakes[one] - stakes[other]);
  const positive = stakes.filter((stake) => stake > 0).sort();

  const partners = new Array<Int32Array>(operations.length);
  const own = new Float64Array(limits.length);
  const distances = new Float64Array(operations.length);
  for (const [rank, operation] of ranked.entries()) {
    const profile = profiles[operation];
    for (const [term, limit] of profile.limits.entries()) own[limit] = profile.amounts[term];
    const near = ranked.subarray(Math.max(0, rank - WINDOW), rank + WINDOW + 1).filter((other) => other !== operation);
    for (const other of near) {
      const { limits: theirs, amounts, norm } = profiles[other];
      let product = 0;
      for (let term = 0; term < theirs.length; term++) product += own[theirs[term]] * amounts[term];
      // The squared distance, less a term that is the same for all.
      distances[other] = norm - 2 * product;
    }
    partners[operation] = near.sort((one, other) => distances[one] - distances[other]).slice(0, PARTNERS);
    for (const limit of profile.limits) own[limit] = 0;
  }
  return { ranked, typicalStake: positive[positive.length >> 1] ?? 1, partners };
}
