import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { amountTable, type Network, networkInstance } from "../tsp/tables.ts";

/** Node 0 is the depot. `vehicles` is null where the fleet is free. */
export function cvrpInstance(
  network: Network,
  demands: number[],
  capacity: number,
  vehicles: number | null,
): InstanceFiles {
  return networkInstance(network, {
    parameters: { capacity, vehicles },
    tables: { demands: amountTable("demand", "a whole number up to `capacity`; 0 for the depot, node 0", demands) },
  });
}
