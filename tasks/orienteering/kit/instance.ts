import { parameter, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { type Metric, readAmounts, readMetric } from "../../tsp/kit/metric.ts";

/** Node 0 is the depot. */
export interface Orienteering extends Metric {
  prize: Float64Array;
  /** The greatest length of a tour. */
  limit: number;
}

/** Throws, naming the cause, if the tables are not those of statement.md. */
export function readOrienteering(instance: Instance): Orienteering {
  const metric = readMetric(instance);
  const limit = parameter(instance, "limit", whole(0));
  return { ...metric, limit, prize: readAmounts(instance, "prizes", "prize") };
}

export function prizeOf(prize: Float64Array, tour: number[]): number {
  return tour.reduce((total, node) => total + prize[node], 0);
}
