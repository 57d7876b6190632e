/**
 * The problem with its continuous variables eliminated. The crew is as small, and each indicator as large, as the shares
 * allow. What is left is a list of limits on sums, each either hard or charged for its excess.
 */
import { sum } from "../../../src/kit/sum.ts";
import { type Checkpoint, type Line, type Rule, toleranceAt } from "./line.ts";

/**
 * A choice is a route with or without a token: 2 · route, plus 1 with the token. The limit's excess is the sum of
 * coefficient · share over its choices, less `bound`.
 */
export interface Limit {
  choices: number[];
  coefficients: number[];
  bound: number;
  /** Present if the limit is hard: the excess that is let pass. */
  tolerance?: number;
  /** The cost of each unit of positive excess. */
  charge: number;
}

/** Limits whose largest positive excess has a cost: the crew, or the shortfall of the worst rate. */
interface Peak {
  limits: number[];
  charge: number;
}

export interface Limits {
  /** Those of the policies come last, from `firstPolicy` on. */
  limits: Limit[];
  firstPolicy: number;
  peaks: Peak[];
  /** The cost of each choice in itself. */
  costs: Float64Array;
  constant: number;
}

export function limitsOf({ routes, stations, rates, budgets, policies, ceiling, tokens, weights }: Line): Limits {
  const limits: Limit[] = [];
  const crew: Peak = { limits: [], charge: weights.crew };
  const worstRate: Peak = { limits: [], charge: weights.worstRate };

  /** With `relieved`, a route that has a token does not count. */
  const sumOf = (rule: Rule, scale: number, relieved = false): Omit<Limit, "charge"> => {
    const sign = rule.atLeast ? -1 : 1;
    const terms = new Map<number, number>();
    for (const [term, route] of rule.routes.entries()) {
      const amount = (terms.get(2 * route) ?? 0) + (sign * rule.coefficients[term]) / scale;
      terms.set(2 * route, amount);
      if (routes[route].eligible && !relieved) terms.set(2 * route + 1, amount);
    }
    return { choices: [...terms.keys()], coefficients: [...terms.values()], bound: (sign * rule.rhs) / scale };
  };
  const addHard = (rule: Rule, relieved = false, tolerance = toleranceAt(rule.rhs)): void => {
    limits.push({ ...sumOf(rule, 1, relieved), charge: 0, tolerance });
  };
  const addCheckpoint = (checkpoint: Checkpoint, weight: number, relieved: boolean, peak?: Peak): void => {
    const atCeiling = { ...checkpoint, rhs: checkpoint.rhs - checkpoint.factor * ceiling };
    const scale = checkpoint.atLeast ? -checkpoint.factor : checkpoint.factor;
    // Where a lower indicator does not ease the rule, the rule has to hold with the indicator at its ceiling.
    if (scale <= 0) addHard(atCeiling, relieved, toleranceAt(checkpoint.rhs));
    else {
      peak?.limits.push(limits.length);
      limits.push({ ...sumOf(atCeiling, scale, relieved), charge: weight * checkpoint.weight });
    }
  };

  for (const [station, { capacity, perCrew }] of stations.entries()) {
    const used = [...routes.keys()].filter((route) => routes[route].station === station);
    const coefficients = used.map((route) => routes[route].workload);
    const load: Rule = { routes: used, coefficients, atLeast: false, rhs: capacity };
    if (perCrew === 0) addHard(load);
    else crew.limits.push(limits.push({ ...sumOf(load, perCrew), charge: 0 }) - 1);
  }
  const withToken = routes.flatMap(({ eligible }, route) => (eligible ? [2 * route + 1] : []));
  limits.push({ choices: withToken, coefficients: withToken.map(() => 1), bound: tokens, charge: 0, tolerance: 0.5 });
  for (const rate of rates) addCheckpoint(rate, weights.rates, false, worstRate);
  for (const budget of budgets) addCheckpoint(budget, weights.budgets, true);
  const firstPolicy = limits.length;
  for (const policy of policies) addHard(policy);

  const total = (family: Checkpoint[]): number => sum(family.map(({ weight }) => weight));
  return {
    limits,
    firstPolicy,
    peaks: [crew, worstRate],
    costs: new Float64Array(2 * routes.length).map((_, choice) => -weights.score * routes[choice >> 1].score),
    constant: -ceiling * (weights.worstRate + weights.rates * total(rates) + weights.budgets * total(budgets)),
  };
}

export function excessOf({ choices, coefficients, bound }: Limit, shares: Float64Array): number {
  let total = 0;
  for (let term = 0; term < choices.length; term++) total += coefficients[term] * shares[choices[term]];
  return total - bound;
}

/** The objective of these shares of the choices, or Infinity if they break a hard limit. */
export function costOf({ limits, peaks, costs, constant }: Limits, shares: Float64Array): number {
  const excesses = limits.map((limit) => Math.max(0, excessOf(limit, shares)));
  if (limits.some(({ tolerance = Infinity }, limit) => excesses[limit] > tolerance)) return Infinity;
  let cost = shares.reduce((total, share, choice) => total + share * costs[choice], constant);
  for (const [limit, { charge }] of limits.entries()) cost += charge * excesses[limit];
  for (const peak of peaks)
    cost += peak.charge * peak.limits.reduce((most, limit) => Math.max(most, excesses[limit]), 0);
  return cost;
}
