import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { instanceOf, type Tables } from "../imported.ts";

const TERMS = "variant_id,checkpoint_id,operation_id,station_id,coefficient";
const HEADERS: Record<string, string> = {
  stations: "station_id,station_type_id,base_capacity,crew_capacity_per_unit",
  routing: "operation_id,station_id,assignment_type_id,workload_units,priority_eligible,workcontent_score",
  checkpoint_weights: "checkpoint_id,weight",
  rate_denominators: "variant_id,checkpoint_id,denominator,rhs,sense_id",
  rate_contributions: TERMS,
  budget_meta: "variant_id,checkpoint_id,budget_coefficient,rhs,sense_id",
  budget_contributions: TERMS,
  policy_meta: "requirement_id,rhs,sense_id",
  policy_contributions: "requirement_id,operation_id,station_id,coefficient",
};

export function lineOf(rows: Tables, changes = {}): InstanceFiles {
  const parameters = {
    num_operations: new Set(rows.routing.map(([operation]) => operation)).size,
    num_station_options: rows.stations.length,
    num_variants: 1,
    num_checkpoints: rows.checkpoint_weights.length,
    checkpoint_upper_bound: 0.5,
    priority_budget: 1,
    objective_staffing_weight: 2,
    objective_min_checkpoint_weight: 3,
    objective_aggregate_1_weight: 10,
    objective_aggregate_2_weight: 20,
    objective_discrete_routing_score_weight: 0.1,
    ...changes,
  };
  const tables = Object.entries(HEADERS).map(([name, header]) => [name, [header.split(","), ...(rows[name] ?? [])]]);
  return instanceOf(parameters, Object.fromEntries(tables));
}

/** A machine with room for one of two operations, and a crewed bench. A policy wants one of them on the machine. */
export const WORKSHOP: Tables = {
  stations: [
    [0, 0, 3, 0],
    [1, 1, 0, 4],
  ],
  routing: [
    [0, 0, 0, 2, 1, 5],
    [0, 1, 1, 2, 0, ""],
    [1, 0, 0, 3, 0, ""],
    [1, 1, 1, 6, 0, ""],
  ],
  checkpoint_weights: [[0, 0.5]],
  rate_denominators: [[0, 0, 10, 4, 1]],
  rate_contributions: [
    [0, 0, 0, 0, 6],
    [0, 0, 1, 0, 20],
  ],
  budget_meta: [[0, 0, 100, 60, 0]],
  budget_contributions: [
    [0, 0, 0, 0, 80],
    [0, 0, 1, 0, 70],
  ],
  policy_meta: [[7, 1, 1]],
  policy_contributions: [
    [7, 0, 0, 1],
    [7, 1, 0, 1],
  ],
};

/** Two discrete stations and a crewed one, with rules of both senses. Routing all to the last is feasible. */
export function randomLine(operationCount: number, seed: number): InstanceFiles {
  const random = createRandom(seed);
  const draw = (most: number): number => (1 + random.below(10 * most)) / 10;
  const operations = Array.from({ length: operationCount }, (_, index) => 2 * index + 1);
  const discrete = operations.flatMap((operation) => [0, 1].map((station) => [operation, station]));
  const terms = (most: number, ...key: number[]) =>
    Array.from({ length: operationCount }, () => [...key, ...random.pick(discrete), draw(most)]);
  return lineOf({
    stations: [
      [2, 1, 1, 3],
      [0, 0, operationCount, 0],
      [1, 0, operationCount, 0],
    ],
    routing: [
      ...discrete.map((pair) => [...pair, 0, draw(3), random.below(2), draw(9)]),
      ...operations.map((operation) => [operation, 2, 1, draw(4), 0, ""]),
    ],
    checkpoint_weights: [0, 1, 2].map((checkpoint) => [checkpoint, draw(1)]),
    rate_denominators: [
      [0, 0, draw(9), draw(4), 1],
      [0, 1, draw(9), draw(4), 1],
      [0, 2, 2, draw(6), 0],
    ],
    rate_contributions: [0, 1, 2].flatMap((checkpoint) => terms(5, 0, checkpoint)),
    budget_meta: [
      [0, 0, draw(50), draw(20), 0],
      [0, 1, -draw(50), -draw(20), 1],
      [0, 2, 0, draw(20), 0],
    ],
    budget_contributions: [0, 1, 2].flatMap((checkpoint) => terms(15, 0, checkpoint)),
    policy_meta: [[0, draw(4), 0]],
    policy_contributions: terms(3, 0),
  });
}
