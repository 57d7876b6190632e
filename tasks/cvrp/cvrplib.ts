import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { failAt, Lines, quote, wholeAt } from "../../src/problems/lines.ts";
import { isAmount, MAX_MAGNITUDE } from "../tsp/kit/metric.ts";
import { MAX_NODES } from "../tsp/tables.ts";
import { depotFirst, readAmountRows, readDepot, withDepotFirst } from "../tsp/tsplib/depot.ts";
import { type Dialect, readNetwork } from "../tsp/tsplib/network.ts";
import { cvrpInstance } from "./tables.ts";

const SCOPE = "cvrp takes only symmetric problems with one depot and no constraint but the vehicles' capacity";

/** Keys such as DISTANCE, SERVICE_TIME and VEHICLES_FIXED_COST. Real files write 0 for "none". */
const OTHER_VARIANTS = /(^|_)(DISTANCE|DURATION|LENGTH|TIME|COST|RELOADS)$/;

const CVRP: Dialect = {
  type: "CVRP",
  sections: ["DEMAND_SECTION", "DEPOT_SECTION"],
  scope: SCOPE,
  inspect({ key, value, line }) {
    if (OTHER_VARIANTS.test(key) && Number(value) !== 0) failAt(line, `${key} is not supported; ${SCOPE}`);
  },
};

/** A CVRPLIB .vrp file. As in that library's records, the fleet is free. */
export function readProblem(text: string): InstanceFiles {
  const { document, network } = readNetwork(text, CVRP);
  const n = network.rows.length;
  if (n < 2) failAt(document.require("DIMENSION").line, "there is only a depot; add a customer");
  const stated = document.require("CAPACITY");
  const capacity = Number(stated.value);
  if (!isAmount(capacity) || capacity === 0) {
    failAt(
      stated.line,
      `the CAPACITY ${quote(stated.value)} is not a whole number from 1 to ${MAX_MAGNITUDE}; correct it`,
    );
  }
  const rows = readAmountRows(n, document.require("DEMAND_SECTION"), "demand");
  const depot = readDepot(document, n);
  const demands = rows.map(({ line, amount }, node) => {
    if (node === depot && amount > 0) failAt(line, `the depot has a demand of ${amount}; make it 0`);
    if (amount > capacity)
      failAt(line, `the demand ${amount} exceeds the CAPACITY of ${capacity}; correct one of them`);
    return amount;
  });
  return cvrpInstance(withDepotFirst(network, depot), depotFirst(demands, depot), capacity, null);
}

const ROUTE = /^route\s*#?\s*\d+\s*:(.*)$/i;
/** Such as `Cost 784` or `Time: 1.5`. */
const REMARK = /^(?!route\b)[a-z][a-z_ ]*[\s:]\s*\S+$/i;

/** A CVRPLIB .sol file, whose numbering is ours. Whether the routes are feasible is the verifier's question. */
export function readRoutes(text: string): { routes: number[][] } {
  const lines = new Lines(text, REMARK);
  const routes: number[][] = [];
  do {
    const line = lines.take("the first route");
    const [, stops] =
      ROUTE.exec(line.text) ??
      failAt(line.number, `expected a route such as "Route #1: 3 1 2", but found ${quote(line.text)}`);
    const words = stops.match(/\S+/g) ?? [];
    routes.push(words.map((_, index) => wholeAt({ ...line, words }, index, "a customer", 1, MAX_NODES - 1)));
  } while (lines.peek());
  return { routes };
}
