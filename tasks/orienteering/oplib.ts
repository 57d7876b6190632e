import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { failAt, quote } from "../../src/problems/lines.ts";
import { MAX_NODES } from "../tsp/tables.ts";
import { depotFirst, readAmountRows, readDepot, withDepotFirst } from "../tsp/tsplib/depot.ts";
import { TsplibDocument } from "../tsp/tsplib/document.ts";
import { type Dialect, readNetwork } from "../tsp/tsplib/network.ts";
import { readSequence } from "../tsp/tsplib/tour.ts";
import { orienteeringInstance } from "./tables.ts";

const SCOPE = "orienteering takes only symmetric problems with one round trip and no constraint but its length";

const OP: Dialect = {
  type: "OP",
  sections: ["NODE_SCORE_SECTION", "DEPOT_SECTION"],
  scope: SCOPE,
  inspect({ key, value, line }) {
    const isOtherVariant = key === "VEHICLES" ? Number(value) !== 1 : key === "SERVICE_TIME" && Number(value) !== 0;
    if (isOtherVariant) failAt(line, `${key} is not supported; ${SCOPE}`);
  },
};

export function readProblem(text: string): InstanceFiles {
  const { document, network } = readNetwork(text, OP);
  const n = network.rows.length;
  const stated = document.require("COST_LIMIT");
  // Lengths are whole, so a fraction of the limit buys nothing.
  const limit = Math.floor(Number(stated.value));
  if (stated.value === "" || !Number.isSafeInteger(limit) || limit < 0) {
    failAt(stated.line, `the COST_LIMIT ${quote(stated.value)} is not a length; give a number of 0 or more`);
  }
  const prizes = readAmountRows(n, document.require("NODE_SCORE_SECTION"), "score").map(({ amount }) => amount);
  const depot = readDepot(document, n);
  return orienteeringInstance(withDepotFirst(network, depot), depotFirst(prizes, depot), limit);
}

/** An OPLib .sol file, in our numbering. Whether the tour is feasible is the verifier's question. */
export function readTour(text: string): { tour: number[] } {
  const document = new TsplibDocument(text, () => {});
  const nodes = readSequence(document, "NODE_SEQUENCE_SECTION", "ROUTE_NODES");
  const depot = document.find("DEPOT_SECTION") ? readDepot(document, MAX_NODES) : nodes[0];
  return { tour: nodes.map((node) => (node === depot ? 0 : node < depot ? node + 1 : node)) };
}
