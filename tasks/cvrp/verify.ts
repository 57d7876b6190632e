import { z } from "zod";
import { tally, verifierOf, violation } from "../../src/problems/verifying.ts";
import { tourLength } from "../tsp/kit/metric.ts";
import { loadOf, readCvrp } from "./kit/instance.ts";

export const Solution = z.object({ routes: z.array(z.array(z.int())) });

export const verifier = verifierOf({
  problem: "cvrp",
  read: readCvrp,
  solution: Solution,
  shape: '{"routes": [[customer, …], …]}',
  violations({ n, demand, capacity, vehicles }, { routes }) {
    const { unknown, repeated, missing } = tally(routes.flat(), 1, n - 1);
    const overloaded = routes.flatMap((route, index) => {
      const load = loadOf(demand, route);
      return load > capacity ? [`route ${index} carries ${load}`] : [];
    });
    const used = routes.filter((route) => route.length > 0).length;
    return [
      ...violation(`Customers are numbered 1 to ${n - 1} and the depot is left out, but the routes have`, unknown),
      ...violation("Each customer is served only once, but the routes repeat", repeated),
      ...violation("Every customer is served, but the routes miss", missing),
      ...violation(`A vehicle's capacity is ${capacity}, but`, overloaded),
      ...violation(
        `The fleet is fixed at ${vehicles} routes with customers, but there are`,
        vehicles === undefined || used === vehicles ? [] : [used],
      ),
    ];
  },
  objective: ({ distance }, { routes }) => routes.reduce((sum, route) => sum + tourLength(distance, [0, ...route]), 0),
});
