import type { Random } from "../../../../src/kit/index.ts";
import type { Routes } from "../instance.ts";
import type { CvrpData } from "../problem.ts";

/** The routes in the order of their mean distance from a random customer. */
export function aroundRandomCustomer({ n, distance }: CvrpData, random: Random, routes: Routes): Routes {
  const seed = 1 + random.below(n - 1);
  return routes
    .map((route) => ({ route, gap: route.reduce((sum, stop) => sum + distance(seed, stop), 0) / route.length }))
    .sort((one, other) => one.gap - other.gap)
    .map(({ route }) => route);
}

/**
 * After Nagata and Kobayashi's selective route exchange: some adjacent routes of the donor replace as many of the
 * host's, those that they overlap most. The child may leave customers unserved.
 */
export function exchangeRoutes(data: CvrpData, random: Random, host: Routes, donor: Routes): Routes {
  const given = aroundRandomCustomer(data, random, donor).slice(0, 1 + random.below(donor.length / 2));
  const taken = new Set(given.flat());
  const kept = host
    .map((route) => {
      const rest = route.filter((customer) => !taken.has(customer));
      return { rest, share: rest.length / route.length };
    })
    .sort((one, other) => one.share - other.share)
    .slice(given.length);
  return [...given, ...kept.map(({ rest }) => rest).filter((route) => route.length > 0)];
}
