import { countdown, Mip, searchNeighbourhoods } from "../../../src/kit/index.ts";
import { type Routes, routeLength } from "./instance.ts";
import type { PooledRoute } from "./pool.ts";
import type { CvrpContext } from "./problem.ts";
import { aroundRandomCustomer } from "./search/crossover.ts";

type Column = Pick<PooledRoute, "customers" | "length">;

/** A larger instance is taken a region at a time. */
const MAX_CUSTOMERS = 300;
/** What the relaxation can take in a fraction of its time. */
const COLUMNS_PER_SECOND = 3000;
/** No region gets less, unless the step has less. */
const LEAST_SECONDS = 1;
const FIRST_INTEGER_COLUMNS = 300;

/**
 * Rochat and Taillard's set partitioning: the best combination of pooled routes. The relaxation ranks them by reduced
 * cost, and the integer model takes more of them for as long as it stays easy.
 */
export async function recombine(context: CvrpContext, routes: Routes, mostColumns: number): Promise<"whole" | "part"> {
  const { data, random } = context;
  const others = aroundRandomCustomer(data, random, routes);
  let served = 0;
  let regionSize = 0;
  while (regionSize < others.length && served < MAX_CUSTOMERS) served += others[regionSize++].length;
  let region = others.splice(0, regionSize);
  const share = served / (data.n - 1);
  const clock = countdown(Math.min(context.secondsLeft(), Math.max(LEAST_SECONDS, share * context.secondsLeft())));
  const inside = new Set(region.flat());
  const count = data.vehicles === undefined ? undefined : region.length;
  const current = (): Column[] =>
    region.map((customers) => ({ customers, length: routeLength(data.distance, customers) }));
  const pooled = data.pool
    .ranked()
    .filter(({ customers }) => customers.every((customer) => inside.has(customer)))
    .slice(0, Math.min(mostColumns, COLUMNS_PER_SECOND * clock.secondsLeft()));
  const scope = others.length === 0 ? "whole" : "part";

  const { reducedCosts, bound } = await partitionModel([...pooled, ...current()], count).solve(clock, { relax: true });
  if (!reducedCosts) return scope;
  const ranked = [...pooled.keys()].sort((one, other) => reducedCosts[one] - reducedCosts[other]);

  let tried = -1;
  await searchNeighbourhoods(clock, {
    size: FIRST_INTEGER_COLUMNS,
    range: [1, Infinity],
    seconds: clock.secondsLeft(),
    open(size) {
      const columns = current();
      // Lengths are whole, so a route whose reduced cost fills the gap is in no better solution.
      const gap = columns.reduce((total, { length }) => total + length, 0) - bound - 1 + 1e-6;
      const useful = ranked.filter((column) => reducedCosts[column] <= gap);
      const chosen = useful.slice(0, Math.max(size, 2 * tried));
      if (chosen.length <= Math.max(0, tried)) return undefined;
      tried = chosen.length;
      columns.push(...chosen.map((column) => pooled[column]));
      return {
        mip: partitionModel(columns, count),
        start: columns.map((_, column) => Number(column < region.length)),
        highs: { mip_pscost_minreliable: 0 },
        apply(values) {
          region = columns.filter((_, column) => values[column] > 0.5).map(({ customers }) => customers);
          context.offer([...region, ...others]);
        },
      };
    },
  });
  return scope;
}

function partitionModel(columns: Column[], routeCount: number | undefined): Mip {
  const mip = new Mip("min");
  const serving: number[][] = [];
  const all = columns.map(({ customers, length }) => {
    const variable = mip.integer(length);
    for (const customer of customers) {
      serving[customer] ??= [];
      serving[customer].push(variable);
    }
    return variable;
  });
  for (const variables of Object.values(serving)) mip.row(1, 1, variables);
  if (routeCount !== undefined) mip.row(routeCount, routeCount, all);
  return mip;
}
