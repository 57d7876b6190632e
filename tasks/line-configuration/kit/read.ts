import type { Instance } from "../../../src/kit/index.ts";
import { parameter } from "../../mining/kit/parameter.ts";
import type { Checkpoint, Line, Route, Rule } from "./line.ts";
import { listed, placeOf, type Row, rowsOf } from "./rows.ts";

const MAX_COUNT = 100_000;
const MAX_STATIONS = 200;

export function readLine(instance: Instance): Line {
  const count = (name: string, min = 1): number => parameter(instance, name, min, MAX_COUNT, "whole number");
  const weight = (name: string): number => parameter(instance, `objective_${name}_weight`, 0, 1e12);
  const stations = listed(
    instance,
    "stations",
    { station_id: parameter(instance, "num_station_options", 1, MAX_STATIONS, "whole number") },
    (row) => ({
      capacity: row.amount("base_capacity"),
      perCrew: row.amount("crew_capacity_per_unit"),
    }),
  );
  const { routeOf, ...routing } = readRouting(instance, count("num_operations"), stations.length);
  const addTerms = (table: string, ruleOf: (row: Row) => Rule): void => {
    for (const row of rowsOf(instance, table)) {
      const rule = ruleOf(row);
      rule.routes.push(routeOf(row));
      rule.coefficients.push(row.number("coefficient"));
    }
  };

  const grid = { variant_id: count("num_variants"), checkpoint_id: count("num_checkpoints") };
  const { checkpoint_id } = grid;
  const weights = listed(instance, "checkpoint_weights", { checkpoint_id }, (row) => row.amount("weight"));
  const family = (table: string, terms: string, factorOf: (row: Row) => number): Checkpoint[] => {
    const checkpoints = listed(instance, table, grid, (row) => ({
      ...emptyRule(row),
      factor: factorOf(row),
      weight: weights[row.number("checkpoint_id")],
    }));
    addTerms(terms, (row) => checkpoints[placeOf(row, grid)]);
    return checkpoints;
  };

  const policies = new Map<number, Line["policies"][number]>();
  for (const row of rowsOf(instance, "policy_meta")) {
    const id = row.number("requirement_id");
    if (policies.has(id)) row.fail(`repeats requirement ${id}`);
    policies.set(id, { ...emptyRule(row), id });
  }
  const stated = instance.parameters.num_policy_checks === undefined ? 0 : count("num_policy_checks", 0);
  if (stated > 0 && stated !== policies.size) {
    throw new Error(`policy_meta has ${policies.size} rows, but num_policy_checks is ${stated}`);
  }
  addTerms(
    "policy_contributions",
    (row) => policies.get(row.number("requirement_id")) ?? row.fail("names a requirement that policy_meta lacks"),
  );

  return {
    ...routing,
    stations,
    rates: family("rate_denominators", "rate_contributions", (row) => -row.number("denominator")),
    budgets: family("budget_meta", "budget_contributions", (row) => row.number("budget_coefficient")),
    checkpointCount: checkpoint_id,
    policies: [...policies.values()],
    ceiling: parameter(instance, "checkpoint_upper_bound", -1e12, 1e12),
    tokens: count("priority_budget", 0),
    weights: {
      crew: weight("staffing"),
      worstRate: weight("min_checkpoint"),
      rates: weight("aggregate_1"),
      budgets: weight("aggregate_2"),
      score: weight("discrete_routing_score"),
    },
  };
}

function readRouting(instance: Instance, operationCount: number, stationCount: number) {
  const byId = new Map<number, { operation: number; routeAt: Map<number, number> }>();
  const routes: Route[] = [];
  for (const row of rowsOf(instance, "routing")) {
    const id = row.index("operation_id", 2 ** 31);
    const station = row.index("station_id", stationCount);
    const { operation, routeAt } = byId.get(id) ?? { operation: byId.size, routeAt: new Map() };
    if (routeAt.has(station)) row.fail(`repeats operation ${id} at station ${station}`);
    byId.set(id, { operation, routeAt: routeAt.set(station, routes.length) });
    const discrete = row.index("assignment_type_id", 2) === 0;
    const eligible = row.index("priority_eligible", 2) === 1;
    if (eligible && !discrete) row.fail("makes a splittable route eligible for priority");
    const score = discrete ? row.number("workcontent_score", 0) : 0;
    routes.push({ operation, station, discrete, workload: row.amount("workload_units"), eligible, score });
  }
  if (byId.size !== operationCount) {
    throw new Error(`routing has ${byId.size} operations, but num_operations is ${operationCount}`);
  }
  return {
    routes,
    operationIds: [...byId.keys()],
    operations: [...byId.values()].map(({ routeAt }) => [...routeAt.values()]),
    routeOf: (row: Row): number =>
      byId.get(row.number("operation_id"))?.routeAt.get(row.number("station_id")) ??
      row.fail("names an operation and a station that routing does not pair"),
  };
}

function emptyRule(row: Row): Rule {
  return { routes: [], coefficients: [], atLeast: row.index("sense_id", 2) === 1, rhs: row.number("rhs") };
}
