import { Cells, parameter, unquoted, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import type { Checkpoint, Line, Route, Rule } from "./line.ts";
import { placesOf, rowsInOrder } from "./rows.ts";

const MAX_COUNT = 100_000;
const MAX_STATIONS = 200;
const AMOUNT = { min: 0, max: Infinity };

export function readLine(given: Instance): Line {
  const instance = unquoted(given);
  const table = (name: string): Cells => new Cells(instance, name);
  const count = (name: string): number => parameter(instance, name, whole(1, MAX_COUNT));
  const weight = (name: string): number => parameter(instance, `objective_${name}_weight`, { min: 0, max: 1e12 });
  const stations = readStations(table("stations"), parameter(instance, "num_station_options", whole(1, MAX_STATIONS)));
  const { routesOf, ...routing } = readRouting(table("routing"), count("num_operations"), stations.length);
  const addTerms = (terms: Cells, rules: Rule[], ruleOfRow: ArrayLike<number>): void => {
    const coefficients = terms.numbers("coefficient");
    for (const [row, route] of routesOf(terms).entries()) {
      rules[ruleOfRow[row]].routes.push(route);
      rules[ruleOfRow[row]].coefficients.push(coefficients[row]);
    }
  };

  const grid = { variant_id: count("num_variants"), checkpoint_id: count("num_checkpoints") };
  const weights = readWeights(table("checkpoint_weights"), grid.checkpoint_id);
  const family = (cells: Cells, terms: Cells, factorColumn: string, sign: number): Checkpoint[] => {
    const [rules, factors] = [emptyRules(cells), cells.numbers(factorColumn)];
    const checkpoints = rowsInOrder(cells, grid).map((row, place) => ({
      ...rules[row],
      factor: sign * factors[row],
      weight: weights[place % grid.checkpoint_id],
    }));
    addTerms(terms, checkpoints, placesOf(terms, grid));
    return checkpoints;
  };

  const [policyMeta, policyTerms] = [table("policy_meta"), table("policy_contributions")];
  if (parameter(instance, "num_policy_checks", whole(0, MAX_COUNT), 0) > 0) policyMeta.countedBy("num_policy_checks");
  const policyIds = policyMeta.numbers("requirement_id");
  const policies = emptyRules(policyMeta).map((rule, row) => ({ ...rule, id: policyIds[row] }));
  addTerms(policyTerms, policies, policyTerms.references("requirement_id", policyMeta.keys("requirement_id")));

  return {
    ...routing,
    stations,
    rates: family(table("rate_denominators"), table("rate_contributions"), "denominator", -1),
    budgets: family(table("budget_meta"), table("budget_contributions"), "budget_coefficient", 1),
    checkpointCount: grid.checkpoint_id,
    policies,
    ceiling: parameter(instance, "checkpoint_upper_bound", { min: -1e12, max: 1e12 }),
    tokens: parameter(instance, "priority_budget", whole(0, MAX_COUNT)),
    weights: {
      crew: weight("staffing"),
      worstRate: weight("min_checkpoint"),
      rates: weight("aggregate_1"),
      budgets: weight("aggregate_2"),
      score: weight("discrete_routing_score"),
    },
  };
}

function readStations(cells: Cells, count: number): Line["stations"] {
  const capacities = cells.numbers("base_capacity", AMOUNT);
  const perCrew = cells.numbers("crew_capacity_per_unit", AMOUNT);
  return rowsInOrder(cells, { station_id: count }).map((row) => ({ capacity: capacities[row], perCrew: perCrew[row] }));
}

function readWeights(cells: Cells, count: number): number[] {
  const weights = cells.numbers("weight", AMOUNT);
  return rowsInOrder(cells, { checkpoint_id: count }).map((row) => weights[row]);
}

function readRouting(cells: Cells, operationCount: number, stationCount: number) {
  const ids = cells.integers("operation_id", 0, 2 ** 31 - 1);
  const stations = cells.integers("station_id", 0, stationCount - 1);
  const types = cells.integers("assignment_type_id", 0, 1);
  const priorities = cells.integers("priority_eligible", 0, 1);
  const workloads = cells.numbers("workload_units", AMOUNT);
  const scores = cells.texts("workcontent_score");
  const byId = new Map<number, { operation: number; routeAt: Map<number, number> }>();
  const routes = Array.from(ids, (id, row): Route => {
    const [station, discrete, eligible] = [stations[row], types[row] === 0, priorities[row] === 1];
    const { operation, routeAt } = byId.get(id) ?? { operation: byId.size, routeAt: new Map() };
    if (routeAt.has(station)) cells.fail(row, `repeats operation ${id} at station ${station}`);
    byId.set(id, { operation, routeAt: routeAt.set(station, row) });
    if (eligible && !discrete) cells.fail(row, "makes a splittable route eligible for priority");
    // An empty score counts as 0.
    const score = discrete ? Number(scores[row]) : 0;
    if (!Number.isFinite(score)) cells.refuse(row, "workcontent_score", "a number or empty");
    return { operation, station, discrete, workload: workloads[row], eligible, score };
  });
  if (byId.size !== operationCount) {
    throw new Error(`routing has ${byId.size} operations, but num_operations is ${operationCount}`);
  }
  return {
    routes,
    operationIds: [...byId.keys()],
    operations: [...byId.values()].map(({ routeAt }) => [...routeAt.values()]),
    routesOf(terms: Cells): number[] {
      const termStations = terms.numbers("station_id");
      return Array.from(
        terms.numbers("operation_id"),
        (id, row) =>
          byId.get(id)?.routeAt.get(termStations[row]) ??
          terms.fail(row, "names an operation and a station that routing does not pair"),
      );
    },
  };
}

function emptyRules(cells: Cells): Rule[] {
  const senses = cells.integers("sense_id", 0, 1);
  return Array.from(cells.numbers("rhs"), (rhs, row) => ({
    routes: [],
    coefficients: [],
    atLeast: senses[row] === 1,
    rhs,
  }));
}
