import { anneal, cooling } from "../../../../src/kit/index.ts";
import { Fleet, UNSERVED } from "../fleet.ts";
import type { Routes } from "../instance.ts";
import type { CvrpContext } from "../problem.ts";
import { Reinsertion } from "./recreate.ts";
import { type RuinSize, StringRemoval } from "./ruin.ts";

interface Run extends RuinSize {
  seconds: number;
  /** Typical losses accepted, in mean distances between consecutive customers. */
  startTemperature: number;
  endTemperature: number;
}

export interface Found {
  routes: Routes;
  length: number;
}

/** A rough speed. It serves only to tell a short run from a long one. */
const RUINS_PER_SECOND = 200_000;
/** With fewer ruins per customer than this, a run could not repair what its full heat would do. */
const RUINS_TO_MELT = 3000;

/** The price of excess drifts so that this part of the states is feasible, as in Vidal's hybrid genetic search. */
const FEASIBLE_SHARE = 0.25;
const PENALTY_DRIFT = 2e-4;
/** In distance per unit of demand, as the starting routes have it. */
const PENALTY = { least: 0.1, first: 3, most: 1e6 };

/** States this near to the run's best give their routes to the pool. */
const POOL_MARGIN = 1.005;

export function ruinsPerCustomer(n: number, seconds: number): number {
  return (RUINS_PER_SECOND * seconds) / n;
}

/**
 * Anneals by string removal and reinsertion, and offers what it finds. `start` may leave a few customers unserved and miss a
 * fixed fleet, in which case it may find nothing feasible.
 */
export function annealRoutes(context: CvrpContext, start: Routes, run: Run): Found | undefined {
  const { data, random } = context;
  const { n, demand, pool } = data;
  const fleet = new Fleet(data, start);
  const removal = new StringRemoval(data, fleet, random, run);
  const reinsertion = new Reinsertion(data, fleet, random);
  const price = (fleet.length + 1) / demand.reduce((total, amount) => total + amount, 1);
  reinsertion.penalty = PENALTY.first * price;
  const unserved = data.neighbours(0).filter((customer) => fleet.routeOf[customer] === UNSERVED);
  reinsertion.recreate(unserved, unserved.length, Infinity);
  fleet.commit();

  const bestNext = fleet.next.slice();
  let shortest = fleet.excess === 0 ? fleet.length : Infinity;
  let untilPooling = 0;
  const step = (tolerance: number): number => {
    const ceiling = reinsertion.cost() + tolerance;
    if (reinsertion.recreate(removal.unserved, removal.ruin(), ceiling)) fleet.commit();
    else fleet.rollBack();

    const isFeasible = fleet.excess === 0;
    const penalty = reinsertion.penalty * (1 + PENALTY_DRIFT * (FEASIBLE_SHARE - Number(isFeasible)));
    if (penalty > PENALTY.least * price && penalty < PENALTY.most * price) reinsertion.penalty = penalty;
    if (--untilPooling <= 0) {
      untilPooling = n;
      if (reinsertion.cost() <= POOL_MARGIN * shortest) pool.add(fleet, reinsertion.cost());
    }
    return isFeasible && fleet.length < shortest ? fleet.length : Infinity;
  };
  const remember = (): void => {
    shortest = fleet.length;
    bestNext.set(fleet.next);
  };
  const remembered = (): Routes => fleet.routes(bestNext);

  const unit = meanLeg(fleet, n);
  const heat = run.startTemperature * Math.min(1, Math.sqrt(ruinsPerCustomer(n, run.seconds) / RUINS_TO_MELT));
  const temperature = cooling(unit * heat, unit * Math.min(heat, run.endTemperature));
  anneal(context, { step, remember, remembered }, { temperature, seconds: run.seconds, floor: 0 });
  if (shortest === Infinity) return undefined;

  const routes = remembered();
  context.offer(routes);
  pool.add(new Fleet(data, routes), shortest);
  return { routes, length: shortest };
}

/** Legs to and from the depot are left out: they tell where the depot is, and not what a change of routes costs. */
function meanLeg({ next, leg, length, used }: Fleet, n: number): number {
  let total = 0;
  for (let customer = 1; customer < n; customer++) if (next[customer] < n) total += leg[customer];
  return total > 0 ? total / (n - 1 - used) : length / (2 * n);
}
