import type { Distance } from "../../tsp/kit/metric.ts";
import type { Cvrp, Routes } from "./instance.ts";

export const UNSERVED = -1;

/**
 * Routes as rings of stops, whose changes can be taken back. A stop below n is a customer, and the stop n + r is the
 * depot of route r. Routes may be overloaded, and customers unserved.
 */
export class Fleet {
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The distance from each stop to the next. */
  readonly leg: Float64Array;
  readonly routeOf: Int32Array;
  readonly load: Float64Array;
  readonly size: Int32Array;
  /** All routes, with the `used` ones that have customers first. */
  readonly roster: Int32Array;
  used = 0;
  length = 0;
  /** The demand beyond capacity, over all routes. */
  excess = 0;

  readonly #n: number;
  readonly #distance: Distance;
  readonly #demand: Float64Array;
  readonly #capacity: number;
  readonly #placeInRoster: Int32Array;
  /** For each change, the customer and the stop before it if it was removed, or UNSERVED if it was inserted. */
  readonly #journal: number[] = [];
  #journalEnd = 0;

  constructor({ n, distance, demand, capacity }: Cvrp, routes: Routes) {
    this.#n = n;
    this.#distance = distance;
    this.#demand = demand;
    this.#capacity = capacity;
    this.next = new Int32Array(2 * n).map((_, stop) => stop);
    this.previous = this.next.slice();
    this.leg = new Float64Array(2 * n);
    this.routeOf = this.next.map((stop) => (stop < n ? UNSERVED : stop - n));
    this.load = new Float64Array(n);
    this.size = new Int32Array(n);
    this.roster = this.next.slice(0, n);
    this.#placeInRoster = this.roster.slice();
    for (const route of routes) {
      const depot = this.spareDepot();
      for (const customer of route) this.#link(customer, this.previous[depot]);
    }
  }

  /** The depot of an empty route. */
  spareDepot(): number {
    return this.#n + this.roster[this.used];
  }

  between(one: number, other: number): number {
    return this.#distance(one < this.#n ? one : 0, other < this.#n ? other : 0);
  }

  /** How much shorter its route would be without the customer. */
  saving(customer: number): number {
    const before = this.previous[customer];
    return this.leg[before] + this.leg[customer] - this.between(before, this.next[customer]);
  }

  /** How much longer a route would be with the customer after this stop. */
  detour(customer: number, before: number): number {
    return this.between(before, customer) + this.between(customer, this.next[before]) - this.leg[before];
  }

  /** What this change in a route's load would add to the excess. */
  addedExcess(route: number, change: number): number {
    const over = this.load[route] - this.#capacity;
    return Math.max(0, over + change) - Math.max(0, over);
  }

  insert(customer: number, before: number): void {
    this.#note(customer, UNSERVED);
    this.#link(customer, before);
  }

  remove(customer: number): void {
    this.#note(customer, this.previous[customer]);
    this.#unlink(customer);
  }

  commit(): void {
    this.#journalEnd = 0;
  }

  /** Takes back all changes since the last `commit`. */
  rollBack(): void {
    while (this.#journalEnd > 0) {
      const before = this.#journal[--this.#journalEnd];
      const customer = this.#journal[--this.#journalEnd];
      if (before === UNSERVED) this.#unlink(customer);
      else this.#link(customer, before);
    }
  }

  /** The customers from a stop on to the depot, along `next` or other links. */
  path(first: number, links = this.next): number[] {
    const customers: number[] = [];
    for (let stop = first; stop < this.#n; stop = links[stop]) customers.push(stop);
    return customers;
  }

  customersOf(route: number): number[] {
    return this.path(this.next[this.#n + route]);
  }

  /** The routes as they are, or as they were when `next` was copied. */
  routes(next = this.next): Routes {
    const routes: Routes = [];
    for (const first of next.subarray(this.#n)) if (first < this.#n) routes.push(this.path(first, next));
    return routes;
  }

  #note(customer: number, before: number): void {
    this.#journal[this.#journalEnd++] = customer;
    this.#journal[this.#journalEnd++] = before;
  }

  #link(customer: number, before: number): void {
    const { next, previous, leg } = this;
    const after = next[before];
    const route = this.routeOf[before];
    const replaced = leg[before];
    leg[before] = this.between(before, customer);
    leg[customer] = this.between(customer, after);
    this.length += leg[before] + leg[customer] - replaced;
    next[before] = previous[after] = customer;
    previous[customer] = before;
    next[customer] = after;
    this.routeOf[customer] = route;
    this.#changeLoad(route, this.#demand[customer]);
    if (this.size[route]++ === 0) this.#moveInRoster(route, this.used++);
  }

  #unlink(customer: number): void {
    const { next, previous, leg } = this;
    const before = previous[customer];
    const after = next[customer];
    const route = this.routeOf[customer];
    const shortcut = this.between(before, after);
    this.length += shortcut - leg[before] - leg[customer];
    leg[before] = shortcut;
    next[before] = after;
    previous[after] = before;
    this.routeOf[customer] = UNSERVED;
    this.#changeLoad(route, -this.#demand[customer]);
    if (--this.size[route] === 0) this.#moveInRoster(route, --this.used);
  }

  #changeLoad(route: number, change: number): void {
    this.excess += this.addedExcess(route, change);
    this.load[route] += change;
  }

  #moveInRoster(route: number, place: number): void {
    const displaced = this.roster[place];
    this.roster[this.#placeInRoster[route]] = displaced;
    this.#placeInRoster[displaced] = this.#placeInRoster[route];
    this.roster[place] = route;
    this.#placeInRoster[route] = place;
  }
}
