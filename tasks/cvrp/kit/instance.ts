import { parameter, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { type Distance, isAmount, MAX_MAGNITUDE, type Metric, readAmounts, readMetric } from "../../tsp/kit/metric.ts";
import { firstFitDecreasing } from "./packing.ts";

/** Node 0 is the depot, and the other n − 1 are the customers. */
export interface Cvrp extends Metric {
  demand: Float64Array;
  capacity: number;
  /** The exact number of routes. Missing where the fleet is free. */
  vehicles?: number;
}

/** The customers of each route in visiting order, without the depot. No route is empty. */
export type Routes = number[][];

/** Throws, naming the cause, if the tables are not those of statement.md. */
export function readCvrp(instance: Instance): Cvrp {
  const metric = readMetric(instance);
  const { vehicles = null } = instance.parameters;
  if (metric.n < 2) throw new Error("there is no customer");
  const capacity = parameter(instance, "capacity", whole(1, MAX_MAGNITUDE));
  const demand = readAmounts(instance, "demands", "demand");
  if (demand[0] !== 0) throw new Error("the depot, node 0, has a demand");
  const oversized = demand.findIndex((amount) => amount > capacity);
  if (oversized >= 0) throw new Error(`the demand of node ${oversized} exceeds the capacity of ${capacity}`);
  if (vehicles === null) return { ...metric, demand, capacity };

  // Whether a smaller fleet has any solution is a bin-packing problem.
  const fewest = firstFitDecreasing(demand, capacity).length;
  if (!isAmount(vehicles) || vehicles < fewest || vehicles >= metric.n) {
    throw new Error(
      `the parameter "vehicles" must be null or a whole number from ${fewest}, which first-fit decreasing needs, to ${metric.n - 1}`,
    );
  }
  return { ...metric, demand, capacity, vehicles };
}

/** From the depot and back. */
export function routeLength(distance: Distance, route: number[]): number {
  let length = 0;
  for (let stop = 0; stop <= route.length; stop++) {
    length += distance(stop === 0 ? 0 : route[stop - 1], stop === route.length ? 0 : route[stop]);
  }
  return length;
}

export function totalLength(distance: Distance, routes: Routes): number {
  return routes.reduce((total, route) => total + routeLength(distance, route), 0);
}

export function loadOf(demand: Float64Array, route: number[]): number {
  return route.reduce((load, customer) => load + demand[customer], 0);
}
