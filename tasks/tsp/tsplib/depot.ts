/** The parts of a TSPLIB file that problems with a depot add. */
import { failAt } from "../../../src/problems/lines.ts";
import { isAmount, MAX_MAGNITUDE } from "../kit/metric.ts";
import type { Network } from "../tables.ts";
import type { Entry, TsplibDocument } from "./document.ts";
import { readNodeRows } from "./network.ts";

const END_OF_DEPOTS = -1;

/** The depot's place in the file, from 0. A file that is whole and names none has it first. */
export function readDepot(document: TsplibDocument, n: number): number {
  if (document.ended && !document.find("DEPOT_SECTION")) return 0;
  const section = document.require("DEPOT_SECTION");
  const [depot, second] = section.rows
    .flatMap(({ line, values }) => values.map((id) => ({ line, id })))
    .filter(({ id }) => id !== END_OF_DEPOTS);
  if (!depot) failAt(section.line, "DEPOT_SECTION names no depot; check that the file is whole");
  if (!Number.isInteger(depot.id) || depot.id < 1 || depot.id > n) {
    failAt(depot.line, `the depot ${depot.id} is not a node; give its id, from 1 to ${n}`);
  }
  if (second) failAt(second.line, "several depots are not supported; name one");
  return depot.id - 1;
}

/** A whole amount for each node, such as its demand. */
export function readAmountRows(n: number, section: Entry, name: string): { line: number; amount: number }[] {
  return readNodeRows(n, section, section.key, [name]).map(({ line, values: [amount] }) => {
    if (isAmount(amount)) return { line, amount };
    return failAt(line, `the ${name} ${amount} is not a whole number from 0 to ${MAX_MAGNITUDE}; scale and round it`);
  });
}

/** Our depot is node 0. The other nodes keep their order. */
export function depotFirst<Item>(items: Item[], depot: number): Item[] {
  return [items[depot], ...items.toSpliced(depot, 1)];
}

export function withDepotFirst({ rule, rows }: Network, depot: number): Network {
  return { rule, rows: depotFirst(rule === "EXPLICIT" ? rows.map((row) => depotFirst(row, depot)) : rows, depot) };
}
