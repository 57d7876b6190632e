import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { tabulate } from "../../tsp/kit/metric.ts";
import { type Cvrp, loadOf, type Routes, readCvrp, totalLength } from "./instance.ts";
import { neighbourLists } from "./neighbours.ts";
import { RoutePool } from "./pool.ts";

export interface CvrpData extends Cvrp {
  neighbours(node: number): Int32Array;
  pool: RoutePool;
}

export type CvrpContext = StepContext<CvrpData, Routes>;

export const problem: Problem<CvrpData, Routes> = {
  sense: "min",
  read(instance) {
    const cvrp = readCvrp(instance);
    cvrp.distance = tabulate(cvrp);
    return { ...cvrp, neighbours: neighbourLists(cvrp), pool: new RoutePool(cvrp.capacity) };
  },
  objective({ n, distance, demand, capacity, vehicles }, routes) {
    if (vehicles !== undefined && routes.length !== vehicles) {
      throw new Error(`The offer has ${routes.length} routes instead of ${vehicles}.`);
    }
    const visits = new Uint8Array(n).fill(1, 0, 1);
    for (const route of routes) {
      if (route.length === 0) throw new Error("An offered route is empty.");
      for (const customer of route) {
        if (visits[customer]++ !== 0) throw new Error(`The offer repeats or invents customer ${customer}.`);
      }
      if (loadOf(demand, route) > capacity) throw new Error(`The offered route of customer ${route[0]} is overloaded.`);
    }
    if (visits.includes(0)) throw new Error(`The offer misses customer ${visits.indexOf(0)}.`);
    return totalLength(distance, routes);
  },
  copy: (routes) => routes.map((route) => [...route]),
  format: (routes) => ({ routes }),
};
