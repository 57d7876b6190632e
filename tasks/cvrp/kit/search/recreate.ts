import type { Random } from "../../../../src/kit/index.ts";
import { type Fleet, UNSERVED } from "../fleet.ts";
import { emptyLightestRoute, openCheapestRoute } from "../fleet-size.ts";
import type { CvrpData } from "../problem.ts";

/** The chance of overlooking a place. */
const BLINK_RATE = 0.01;
/** With more routes than this, a customer tries only those of its neighbours. */
const MAX_SCANNED_ROUTES = 100;
const NEAR_CUSTOMERS = 10;
const NOWHERE = -1;

/** Christiaens and Vanden Berghe's greedy insertion with blinks. Here a route may be overloaded, at a price. */
export class Reinsertion {
  /** The price of a unit of excess. */
  penalty = 0;
  readonly #data: CvrpData;
  readonly #fleet: Fleet;
  readonly #random: Random;
  readonly #fromDepot: Float64Array;
  readonly #sortKey: Float64Array;
  /** The number of the last insertion that tried each route. */
  readonly #triedIn: Float64Array;
  #insertions = 0;
  #bestCost = 0;
  #bestPlace = NOWHERE;

  constructor(data: CvrpData, fleet: Fleet, random: Random) {
    this.#data = data;
    this.#fleet = fleet;
    this.#random = random;
    this.#fromDepot = data.demand.map((_, node) => data.distance(0, node));
    this.#sortKey = new Float64Array(data.n);
    this.#triedIn = new Float64Array(data.n);
  }

  cost(): number {
    return this.#fleet.length + this.penalty * this.#fleet.excess;
  }

  /** Serves the first `count` customers and meets a fixed fleet. Gives up as soon as the cost passes `ceiling`. */
  recreate(customers: Int32Array, count: number, ceiling: number): boolean {
    const fleet = this.#fleet;
    const { vehicles } = this.#data;
    this.#sort(customers, count);
    for (let index = 0; index < count; index++) {
      if (!this.#insert(customers[index], ceiling - this.cost(), true)) return false;
    }
    if (vehicles === undefined) return true;
    // Routes open and close freely above. Mending the count here lets a vehicle move to where it is worth most.
    while (fleet.used > vehicles) {
      for (const customer of emptyLightestRoute(fleet)) this.#insert(customer, Infinity, false);
    }
    while (fleet.used < vehicles) openCheapestRoute(this.#data, fleet, this.penalty);
    return this.cost() <= ceiling;
  }

  /** At random, largest first, farthest first or nearest first, with the authors' odds of 4 : 4 : 2 : 1. */
  #sort(customers: Int32Array, count: number): void {
    const keys = this.#sortKey;
    const order = this.#random.below(11);
    const measure = order < 8 ? this.#data.demand : this.#fromDepot;
    const sign = order < 10 ? -1 : 1;
    for (let index = 0; index < count; index++) {
      const customer = customers[index];
      // Measures are whole, so the random fraction only breaks ties.
      const key = this.#random.next() + (order < 4 ? 0 : sign * measure[customer]);
      let slot = index;
      for (; slot > 0 && keys[slot - 1] > key; slot--) {
        keys[slot] = keys[slot - 1];
        customers[slot] = customers[slot - 1];
      }
      keys[slot] = key;
      customers[slot] = customer;
    }
  }

  /** Never fails with an unlimited allowance. */
  #insert(customer: number, allowance: number, mayOpen: boolean): boolean {
    const fleet = this.#fleet;
    const { roster, routeOf, load, used } = fleet;
    const alone = mayOpen ? 2 * this.#fromDepot[customer] : Infinity;
    const mustSucceed = allowance === Infinity;
    this.#bestCost = Math.min(alone, allowance + 1e-6);
    this.#bestPlace = mayOpen && alone <= allowance ? fleet.spareDepot() : NOWHERE;
    const triedIn = this.#triedIn;
    const insertion = ++this.#insertions;

    // Only the routes of near customers may be overloaded, so that most others are passed over for their load alone.
    const near = this.#data.neighbours(customer);
    const triesAll = used <= MAX_SCANNED_ROUTES || mustSucceed;
    const reach = Math.min(near.length, triesAll ? NEAR_CUSTOMERS : 3 * NEAR_CUSTOMERS);
    for (let rank = 0; rank < reach; rank++) {
      const route = routeOf[near[rank]];
      if (route !== UNSERVED && triedIn[route] !== insertion) this.#tryRoute(customer, route, !mustSucceed);
    }
    const heaviest = mustSucceed ? Infinity : this.#data.capacity - this.#data.demand[customer];
    for (let place = 0; triesAll && place < used; place++) {
      const route = roster[place];
      if (load[route] <= heaviest && triedIn[route] !== insertion) this.#tryRoute(customer, route, !mustSucceed);
    }
    if (this.#bestPlace === NOWHERE) return false;
    fleet.insert(customer, this.#bestPlace);
    return true;
  }

  #tryRoute(customer: number, route: number, blinks: boolean): void {
    this.#triedIn[route] = this.#insertions;
    const { n, distance, demand } = this.#data;
    const { next, leg } = this.#fleet;
    const surcharge = this.penalty * this.#fleet.addedExcess(route, demand[customer]);
    let longestDetour = this.#bestCost - surcharge;
    if (longestDetour <= 0) return;

    const fromDepot = this.#fromDepot[customer];
    let before = n + route;
    let inward = fromDepot;
    do {
      const after = next[before];
      const onward = after < n ? distance(customer, after) : fromDepot;
      const detour = inward + onward - leg[before];
      if (detour < longestDetour && !(blinks && this.#random.next() < BLINK_RATE)) {
        longestDetour = detour;
        this.#bestCost = detour + surcharge;
        this.#bestPlace = before;
      }
      before = after;
      inward = onward;
    } while (before < n);
  }
}
