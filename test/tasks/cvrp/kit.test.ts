import { expect, test } from "vitest";
import { countdown, createRandom } from "../../../src/kit/index.ts";
import { Fleet, fitFleet, problem, type Routes, setPartitioning, sweep } from "../../../tasks/cvrp/kit/index.ts";
import { loadOf, totalLength } from "../../../tasks/cvrp/kit/instance.ts";
import { firstFitDecreasing } from "../../../tasks/cvrp/kit/packing.ts";
import { exchangeRoutes } from "../../../tasks/cvrp/kit/search/crossover.ts";
import { descendRoutes } from "../../../tasks/cvrp/kit/search/descent.ts";
import { Reinsertion } from "../../../tasks/cvrp/kit/search/recreate.ts";
import { StringRemoval } from "../../../tasks/cvrp/kit/search/ruin.ts";
import { dataOf, instanceOf, randomDemands } from "./support.ts";

const demands = randomDemands(40, 0);
const fewest = firstFitDecreasing([0, ...demands], 20).length;
const singles = demands.map((_, index) => [index + 1]);
const fleets = [null, fewest, fewest + 6];

test.for(fleets)("ruin and recreate keeps its sums and a fleet of %s, and can be taken back", (vehicles) => {
  const data = dataOf(instanceOf("EUC_2D", demands, 20, vehicles));
  const random = createRandom(1);
  const fleet = new Fleet(data, fitFleet(data, singles));
  const removal = new StringRemoval(data, fleet, random, { removed: 10, stringLength: 10 });
  const reinsertion = new Reinsertion(data, fleet, random);
  reinsertion.penalty = 5;
  for (let move = 0; move < 200; move++) {
    const before = fleet.routes();
    if (reinsertion.recreate(removal.unserved, removal.ruin(), reinsertion.cost() + 20)) fleet.commit();
    else {
      fleet.rollBack();
      expect(fleet.routes()).toEqual(before);
    }
    const routes = fleet.routes();
    const excess = routes.reduce((total, route) => total + Math.max(0, loadOf(data.demand, route) - 20), 0);
    expect([fleet.length, fleet.excess, fleet.used]).toEqual([
      totalLength(data.distance, routes),
      excess,
      vehicles ?? routes.length,
    ]);
    expect(routes.flat().sort((one, other) => one - other)).toEqual(singles.flat());
  }
});

test.for(fleets)("the descent shortens routes for a fleet of %s, to a local optimum", (vehicles) => {
  const data = dataOf(instanceOf("EXPLICIT", demands, 20, vehicles));
  const start = fitFleet(data, firstFitDecreasing(data.demand, 20));
  const once = descendRoutes(data, start, 20, countdown(60));
  expect(problem.objective(data, once)).toBeLessThan(problem.objective(data, start));
  expect(problem.objective(data, descendRoutes(data, once, 20, countdown(60)))).toBe(problem.objective(data, once));
});

test("a child has a whole route of its donor, and no customer twice", () => {
  const data = dataOf(instanceOf("EUC_2D", demands, 20, null));
  const donor = firstFitDecreasing(data.demand, 20);
  const child = exchangeRoutes(data, createRandom(1), singles, donor);
  expect(donor).toContainEqual(child[0]);
  expect(new Set(child.flat()).size).toBe(child.flat().length);
});

test("set partitioning combines the routes of different solutions", async () => {
  const data = dataOf(instanceOf("EUC_2D", demands, 20, null));
  let best: Routes = singles;
  const offer = (routes: Routes): void => {
    if (problem.objective(data, routes) < problem.objective(data, best)) best = routes;
  };
  const context = { data, random: createRandom(1), best: () => problem.copy(best), offer, ...countdown(60) };
  await sweep.run(context, { attempts: 20 });
  const alone = new Fleet(data, singles);
  data.pool.add(alone, alone.length);
  const before = problem.objective(data, best);
  await setPartitioning.run(context, { routes: 2000 });
  expect(problem.objective(data, best)).toBeLessThan(before);
});
