/** Meeting a fixed number of routes. */
import { Fleet } from "./fleet.ts";
import type { Routes } from "./instance.ts";
import { firstFitDecreasing } from "./packing.ts";
import type { CvrpData } from "./problem.ts";

/** Feasible routes, changed as little as need be to match a fixed fleet. */
export function fitFleet(data: CvrpData, routes: Routes): Routes {
  const { vehicles, demand, capacity } = data;
  if (vehicles === undefined) return routes;
  let fleet = new Fleet(data, routes);
  while (fleet.used > vehicles) {
    const stranded = emptyLightestRoute(fleet);
    if (!stranded.every((customer) => squeezeIn(data, fleet, customer))) {
      fleet = new Fleet(data, firstFitDecreasing(demand, capacity));
    }
  }
  while (fleet.used < vehicles) openCheapestRoute(data, fleet, 0);
  return fleet.routes();
}

/** Returns the customers that it leaves unserved. */
export function emptyLightestRoute(fleet: Fleet): number[] {
  const { roster, load, used } = fleet;
  const lightest = roster.subarray(0, used).reduce((one, other) => (load[other] < load[one] ? other : one));
  const customers = fleet.customersOf(lightest);
  for (const customer of customers) fleet.remove(customer);
  return customers;
}

/** Gives a route of its own to the customer for whom that costs least, with `penalty` on each unit of excess. */
export function openCheapestRoute({ distance, demand, neighbours }: CvrpData, fleet: Fleet, penalty: number): void {
  const nearDepot = neighbours(0);
  // At most `used` of these are alone already.
  const count = Math.min(nearDepot.length, 2 * fleet.used + 10);
  let chosen = 0;
  let least = Infinity;
  for (let rank = 0; rank < count; rank++) {
    const customer = nearDepot[rank];
    const route = fleet.routeOf[customer];
    if (fleet.size[route] === 1) continue;
    const relief = penalty * fleet.addedExcess(route, -demand[customer]);
    const cost = 2 * distance(0, customer) - fleet.saving(customer) + relief;
    if (cost >= least) continue;
    chosen = customer;
    least = cost;
  }
  fleet.remove(chosen);
  fleet.insert(chosen, fleet.spareDepot());
}

/** Where no route has room, the customer takes the place of a smaller one, who is then squeezed in likewise. */
function squeezeIn(data: CvrpData, fleet: Fleet, customer: number): boolean {
  const { n, demand, capacity } = data;
  let place = { stop: 0, cost: Infinity };
  let ejection = place;
  for (const route of fleet.roster.subarray(0, fleet.used)) {
    const lacking = fleet.load[route] + demand[customer] - capacity;
    for (const stop of [n + route, ...fleet.customersOf(route)]) {
      if (lacking > 0 && !(stop < n && demand[stop] >= lacking && demand[stop] < demand[customer])) continue;
      const cost = fleet.detour(customer, stop);
      if (lacking <= 0 && cost < place.cost) place = { stop, cost };
      if (lacking > 0 && cost < ejection.cost) ejection = { stop, cost };
    }
  }
  if (place.cost < Infinity) {
    fleet.insert(customer, place.stop);
    return true;
  }
  if (ejection.cost === Infinity) return false;
  fleet.insert(customer, ejection.stop);
  fleet.remove(ejection.stop);
  return squeezeIn(data, fleet, ejection.stop);
}
