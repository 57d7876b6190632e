import type { Countdown } from "../../../../src/kit/index.ts";
import { Fleet } from "../fleet.ts";
import { loadOf, type Routes } from "../instance.ts";
import type { CvrpData } from "../problem.ts";

/** Toth and Vigo's granular search: only moves that involve a customer and one of its `width` nearest are tried. */
export function descendRoutes(data: CvrpData, routes: Routes, width: number, clock: Countdown): Routes {
  const fleet = new Fleet(data, routes);
  const improve = movesOn(data, fleet);
  for (let customer = 1, fruitless = 0; fruitless < data.n - 1; customer = (customer % (data.n - 1)) + 1) {
    if (clock.secondsLeft() <= 0) break;
    fruitless++;
    for (const partner of data.neighbours(customer).subarray(0, width)) if (improve(customer, partner)) fruitless = 0;
  }
  return fleet.routes();
}

function movesOn({ n, demand, capacity, vehicles }: CvrpData, fleet: Fleet): (one: number, other: number) => boolean {
  const { next, previous, routeOf, load } = fleet;
  let length = fleet.length;

  /** Keeps the changes if they leave a shorter feasible solution. */
  const settle = (): boolean => {
    const isBetter = fleet.length < length && fleet.excess === 0 && fleet.used === (vehicles ?? fleet.used);
    if (isBetter) fleet.commit();
    else fleet.rollBack();
    length = fleet.length;
    return isBetter;
  };

  const insertAll = (customers: number[], before: number): void => {
    for (const customer of customers.toReversed()) fleet.insert(customer, before);
  };

  const relocate = (customer: number, before: number): boolean => {
    if (before === customer || next[before] === customer) return false;
    if (fleet.detour(customer, before) >= fleet.saving(customer)) return false;
    fleet.remove(customer);
    fleet.insert(customer, before);
    return settle();
  };

  /** What it gains to join the two stops to each other, and likewise their two partners. */
  const rejoinGain = (one: number, onePartner: number, other: number, otherPartner: number): number =>
    fleet.between(one, onePartner) +
    fleet.between(other, otherPartner) -
    fleet.between(one, other) -
    fleet.between(onePartner, otherPartner);

  const twoOpt = (one: number, other: number): boolean => {
    if (rejoinGain(one, next[one], other, next[other]) <= 0) return false;
    const onward = fleet.path(next[one]);
    const segment = onward.slice(0, onward.indexOf(other) + 1);
    for (const customer of segment) fleet.remove(customer);
    insertAll(segment.reverse(), one);
    return settle();
  };

  /** 2-opt*: after `one` its route goes on with `other` and the stops that `links` lead to from there. */
  const exchangeTails = (one: number, other: number, links: Int32Array): boolean => {
    const cut = links === next ? previous[other] : next[other];
    if (rejoinGain(one, next[one], other, cut) <= 0) return false;
    const leaving = fleet.path(next[one]);
    const coming = fleet.path(other, links);
    if (load[routeOf[one]] - loadOf(demand, leaving) + loadOf(demand, coming) > capacity) return false;
    for (const customer of [...leaving, ...coming]) fleet.remove(customer);
    insertAll(coming, one);
    if (links === next) insertAll(leaving, cut);
    else insertAll(leaving.reverse(), previous[cut]);
    return settle();
  };

  const insertCheaply = (customer: number, route: number): void => {
    let cheapest = n + route;
    let least = fleet.detour(customer, cheapest);
    for (let stop = next[cheapest]; stop < n; stop = next[stop]) {
      const detour = fleet.detour(customer, stop);
      if (detour >= least) continue;
      cheapest = stop;
      least = detour;
    }
    fleet.insert(customer, cheapest);
  };

  /** Vidal's SWAP*: two customers change routes, and each takes the best place in its new one. */
  const swapStar = (one: number, other: number): boolean => {
    const oneRoute = routeOf[one];
    const otherRoute = routeOf[other];
    const shift = demand[other] - demand[one];
    if (load[oneRoute] + shift > capacity || load[otherRoute] - shift > capacity) return false;
    fleet.remove(one);
    fleet.remove(other);
    insertCheaply(one, otherRoute);
    insertCheaply(other, oneRoute);
    return settle();
  };

  return (one, other) => {
    if (relocate(one, other) || relocate(one, previous[other])) return true;
    if (routeOf[one] === routeOf[other]) return twoOpt(one, other);
    return exchangeTails(one, other, next) || exchangeTails(one, other, previous) || swapStar(one, other);
  };
}
