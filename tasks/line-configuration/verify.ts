import { z } from "zod";
import { sum } from "../../src/kit/sum.ts";
import { verifierOf, violation } from "../../src/problems/verifying.ts";
import { type Checkpoint, type Line, type Rule, TOLERANCE, toleranceAt } from "./kit/line.ts";
import { readLine } from "./kit/read.ts";

export const Solution = z.object({
  shares: z.array(z.tuple([z.int(), z.int(), z.number()])),
  priority: z.array(z.int()),
});
type Solution = z.infer<typeof Solution>;

/** A solution by route, and what is wrong with its entries. */
export function routingOf({ routes, operations, operationIds, tokens }: Line, solution: Solution) {
  const routesOf = new Map(operationIds.map((id, operation) => [id, operations[operation]]));
  const given = new Map<number, number>();
  const [unknown, repeated, unfit]: string[][] = [[], [], []];
  for (const [id, station, share] of solution.shares) {
    const place = `operation ${id} at station ${station}`;
    const route = routesOf.get(id)?.find((candidate) => routes[candidate].station === station);
    if (route === undefined) unknown.push(place);
    else if (given.has(route)) repeated.push(place);
    else {
      const settled = Math.min(1, Math.max(0, routes[route].discrete ? Math.round(share) : share));
      if (Math.abs(share - settled) > TOLERANCE) unfit.push(`${place} has ${share}`);
      given.set(route, settled);
    }
  }
  const shares = routes.map((_, route) => given.get(route) ?? 0);
  const unbalanced = operationIds.filter(
    (_, operation) => Math.abs(sum(operations[operation].map((route) => shares[route])) - 1) > TOLERANCE,
  );

  const relieved = [...shares];
  const refused = solution.priority.filter((id) => {
    const route = routesOf.get(id)?.find((candidate) => routes[candidate].eligible && relieved[candidate] === 1);
    if (route !== undefined) relieved[route] = 0;
    return route === undefined;
  });
  const flaws = [
    ...violation("Only the pairs in routing may be used, but the solution has", unknown),
    ...violation("A pair is listed only once, but the solution repeats", repeated),
    ...violation("A share lies between 0 and 1, and is one of those on a discrete route, but", unfit),
    ...violation("The shares of an operation add up to 1, but they do not for", unbalanced),
    ...violation("A token goes once to an operation on an eligible route, but priority has", refused),
    ...violation(
      `There are ${tokens} tokens, but priority uses`,
      solution.priority.length > tokens ? [solution.priority.length] : [],
    ),
  ];
  return { shares, relieved, flaws };
}

export function loadsOf({ stations, routes }: Line, shares: number[]): number[] {
  const loads = stations.map(() => 0);
  for (const [route, { station, workload }] of routes.entries()) loads[station] += workload * shares[route];
  return loads;
}

function sumOf({ routes, coefficients }: Rule, shares: number[]): number {
  return sum(routes.map((route, term) => coefficients[term] * shares[route]));
}

function holds({ atLeast, rhs }: Rule, total: number): boolean {
  return (atLeast ? rhs - total : total - rhs) <= toleranceAt(rhs);
}

/** The largest indicator that the rule and the ceiling allow, or NaN if they allow none. */
export function indicatorOf(checkpoint: Checkpoint, shares: number[], ceiling: number): number {
  const { factor, atLeast, rhs } = checkpoint;
  const total = sumOf(checkpoint, shares);
  if (atLeast ? factor < 0 : factor > 0) return Math.min(ceiling, (rhs - total) / factor);
  return holds(checkpoint, total + factor * ceiling) ? ceiling : Number.NaN;
}

export const verifier = verifierOf({
  problem: "line-configuration",
  read: readLine,
  solution: Solution,
  shape: '{"shares": [[operation, station, share], …], "priority": [operation, …]}',
  violations(line, solution) {
    const { stations, policies, ceiling, checkpointCount } = line;
    const { shares, relieved, flaws } = routingOf(line, solution);
    if (flaws.length > 0) return flaws;
    const overloads = loadsOf(line, shares).flatMap((load, station) => {
      const { capacity, perCrew } = stations[station];
      return perCrew > 0 || load <= capacity + toleranceAt(capacity)
        ? []
        : `station ${station} has ${load} for ${capacity}`;
    });
    const unmet = policies.filter((policy) => !holds(policy, sumOf(policy, shares))).map(({ id }) => id);
    const failing = (family: Checkpoint[], counted: number[]): string[] =>
      family.flatMap((checkpoint, index) =>
        Number.isNaN(indicatorOf(checkpoint, counted, ceiling))
          ? `checkpoint ${index % checkpointCount} of variant ${Math.floor(index / checkpointCount)}`
          : [],
      );
    return [
      ...violation("A station without a crew keeps to its capacity, but", overloads),
      ...violation("Every policy check must hold, but the solution fails requirement", unmet),
      ...violation(`No rate indicator up to ${ceiling} meets the rule of`, failing(line.rates, shares)),
      ...violation(`No budget indicator up to ${ceiling} meets the rule of`, failing(line.budgets, relieved)),
    ];
  },
  objective(line, solution) {
    const { routes, stations, rates, budgets, ceiling, weights } = line;
    const { shares, relieved } = routingOf(line, solution);
    const crews = loadsOf(line, shares).map((load, station) => {
      const { capacity, perCrew } = stations[station];
      return perCrew > 0 ? (load - capacity) / perCrew : 0;
    });
    const weighted = (family: Checkpoint[], counted: number[]): number =>
      sum(family.map((checkpoint) => checkpoint.weight * indicatorOf(checkpoint, counted, ceiling)));
    const worstRate = rates.reduce((least, rate) => Math.min(least, indicatorOf(rate, shares, ceiling)), ceiling);
    return (
      weights.crew * Math.max(0, ...crews) -
      weights.worstRate * worstRate -
      weights.rates * weighted(rates, shares) -
      weights.budgets * weighted(budgets, relieved) -
      weights.score * sum(routes.map(({ score }, route) => score * shares[route]))
    );
  },
});
