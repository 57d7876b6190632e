import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { amountTable, type Network, networkInstance } from "../tsp/tables.ts";

/** Node 0 is the depot. */
export function orienteeringInstance(network: Network, prizes: number[], limit: number): InstanceFiles {
  return networkInstance(network, {
    parameters: { limit },
    tables: { prizes: amountTable("prize", "a whole number; that of the depot, node 0, always counts", prizes) },
  });
}
