import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { tabulate } from "../../tsp/kit/metric.ts";
import { type Cvrp, loadOf, readCvrp, totalLength } from "./instance.ts";

export interface CvrpData extends Cvrp {}

/** The customers of each route in visiting order, without the depot. No route is empty. */
export type Routes = number[][];

export type CvrpContext = StepContext<CvrpData, Routes>;

export const problem: Problem<CvrpData, Routes> = {
  sense: "min",
  read(instance) {
    const cvrp = readCvrp(instance);
    cvrp.distance = tabulate(cvrp);
    return { ...cvrp };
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
