import type { Random } from "../../../src/kit/index.ts";
import { fitFleet } from "./fleet-size.ts";
import type { Routes } from "./instance.ts";
import type { CvrpData } from "./problem.ts";

const PARTNERS = 32;

/** Clarke and Wright's savings among near customers. `shape` is Gaskell's and Yellow's weight on the joining edge. */
export function savingsRoutes(data: CvrpData, shape: number): Routes {
  const { n, distance, demand, capacity, vehicles = 1, neighbours } = data;
  const joins: { one: number; other: number; saving: number }[] = [];
  for (let one = 1; one < n; one++) {
    for (const other of neighbours(one).subarray(0, PARTNERS)) {
      const saving = distance(0, one) + distance(0, other) - shape * distance(one, other);
      if (saving > 0 && one < other) joins.push({ one, other, saving });
    }
  }
  joins.sort((first, second) => second.saving - first.saving);

  const routes = Array.from(demand, (load, customer) => ({ stops: customer === 0 ? [] : [customer], load }));
  /** The route that each customer is an end of. */
  const endOf: ((typeof routes)[number] | undefined)[] = [...routes];
  let count = n - 1;
  for (const { one, other } of joins) {
    if (count === vehicles) break;
    const head = endOf[one];
    const tail = endOf[other];
    if (!head || !tail || head === tail || head.load + tail.load > capacity) continue;
    if (head.stops[0] === one) head.stops.reverse();
    if (tail.stops[0] !== other) tail.stops.reverse();
    head.stops = head.stops.concat(tail.stops.splice(0));
    head.load += tail.load;
    endOf[one] = endOf[other] = undefined;
    endOf[head.stops[0]] = endOf[head.stops[head.stops.length - 1]] = head;
    count--;
  }
  return fitFleet(
    data,
    routes.map(({ stops }) => stops).filter((stops) => stops.length > 0),
  );
}

export function noisySavingsRoutes(data: CvrpData, random: Random): Routes {
  return savingsRoutes(data, 0.6 + random.next());
}

/** Gillett and Miller's sweep, which starts at this part of a full turn. */
export function sweepRoutes(data: CvrpData, turn: number): Routes {
  const { n, distance, demand, capacity, axes, neighbours } = data;
  const farthest = neighbours(0)[n - 2];
  // Without coordinates, the cosine of the angle to the farthest customer follows from the sides of the triangle.
  const bearing = demand.map((_, node) =>
    axes
      ? Math.atan2(axes[1][node] - axes[1][0], axes[0][node] - axes[0][0])
      : (distance(0, node) ** 2 + distance(0, farthest) ** 2 - distance(node, farthest) ** 2) /
        (distance(0, node) || 1),
  );
  const order = neighbours(0).toSorted((one, other) => bearing[one] - bearing[other]);
  const first = Math.floor(turn * order.length);

  const routes: Routes = [];
  let load = Infinity;
  for (const customer of [...order.subarray(first), ...order.subarray(0, first)]) {
    load += demand[customer];
    if (load > capacity) {
      routes.push([]);
      load = demand[customer];
    }
    insertCheaply(data, routes[routes.length - 1], customer);
  }
  return fitFleet(data, routes);
}

/** Only the end of a very long route is looked at, which keeps a sweep linear. */
const PLACES_TRIED = 200;

function insertCheaply({ distance }: CvrpData, route: number[], customer: number): void {
  let cheapest = { index: 0, detour: Infinity };
  for (let index = Math.max(0, route.length - PLACES_TRIED); index <= route.length; index++) {
    const before = route[index - 1] ?? 0;
    const after = route[index] ?? 0;
    const detour = distance(before, customer) + distance(customer, after) - distance(before, after);
    if (detour < cheapest.detour) cheapest = { index, detour };
  }
  route.splice(cheapest.index, 0, customer);
}
