import { syntheticTask } from "../../src/problems/family.ts";
import type { Generator, Task } from "../../src/problems/task.ts";
import { readProblem, readRoutes } from "./cvrplib.ts";
import { clustered, uniform } from "./generate.ts";
import * as components from "./kit/components/index.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

function variant(name: string, customers: string, generator: Generator<"customers">): Task {
  return syntheticTask({
    family: "cvrp",
    name,
    summary: `Vehicle routing: the shortest routes that serve ${customers} within capacity. Reads CVRPLIB files.`,
    sense: "min",
    positive: true,
    solutionFormat:
      '`{"routes": [[customer, …], …]}` lists each of the customers 1 to n − 1 exactly once, in visiting order and ' +
      "without the depot. No route's demand exceeds `capacity`. Unless `vehicles` is null, exactly that many routes " +
      "have customers. An empty route counts for nothing.",
    generator,
    verifier,
    readInstances: (text) => [readProblem(text)],
    readSolution: readRoutes,
    picture,
    components,
  });
}

export default [
  variant("cvrp-clustered", "120 clustered customers", clustered),
  variant("cvrp-uniform", "200 scattered customers", uniform),
];
