/** What the routing problems in TSPLIB's format (Reinelt) have in common: the nodes and their distances. */
import { failAt, quote } from "../../../src/problems/lines.ts";
import { axisNames, DISTANCE_RULES, MAX_MAGNITUDE } from "../kit/metric.ts";
import { MAX_NODES, type Network } from "../tables.ts";
import { type Entry, endOf, type Row, TsplibDocument } from "./document.ts";
import { readMatrix } from "./matrix.ts";

const MAX_MATRIX_NODES = 2_000;

const WEIGHT_TYPES = DISTANCE_RULES.filter((rule) => rule !== "SCALED_2D");
const SECTIONS = ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION"];

export interface Dialect {
  type: string;
  /** Those beyond the network's own. */
  sections: string[];
  /** What the task takes, as the remedy for any other type or section. */
  scope: string;
  /** May refuse more. */
  inspect?(entry: Entry): void;
}

export function readNetwork(text: string, dialect: Dialect): { document: TsplibDocument; network: Network } {
  const document = new TsplibDocument(text, refuseUnsupported(dialect));
  const n = Number(document.require("DIMENSION").value);
  const rule = document.require("EDGE_WEIGHT_TYPE").value;
  if (rule === "EXPLICIT") {
    const rows = readMatrix(n, document.require("EDGE_WEIGHT_FORMAT"), document.require("EDGE_WEIGHT_SECTION"));
    return { document, network: { rule, rows } };
  }
  const weights = document.find("EDGE_WEIGHT_SECTION");
  if (weights)
    failAt(weights.line, `weights are listed although EDGE_WEIGHT_TYPE is ${rule}; make it EXPLICIT or remove them`);
  const rows = readNodeRows(n, document.require("NODE_COORD_SECTION"), rule, axisNames(rule)).map(pointOf);
  return { document, network: { rule, rows } };
}

function refuseUnsupported({ type, sections, scope, inspect }: Dialect): (entry: Entry) => void {
  let n = 0;
  return (entry) => {
    const { key, value, line } = entry;
    if (key === "TYPE" && value !== type) {
      failAt(line, `the TYPE is ${quote(value)}; ${scope}, of TYPE ${type}`);
    }
    if (key === "EDGE_WEIGHT_TYPE" && !WEIGHT_TYPES.includes(value)) {
      failAt(line, `the EDGE_WEIGHT_TYPE ${quote(value)} is not supported; use one of ${WEIGHT_TYPES.join(", ")}`);
    }
    if (key === "DIMENSION") {
      n = Number(value);
      if (!/^\d+$/.test(value) || n < 1)
        failAt(line, `the DIMENSION ${quote(value)} is not a count of nodes; correct it`);
      if (n > MAX_NODES) failAt(line, `${n} nodes are more than the limit of ${MAX_NODES}; use a smaller problem`);
    }
    if (key === "EDGE_WEIGHT_SECTION" && n > MAX_MATRIX_NODES) {
      failAt(line, `a matrix of ${n} nodes is past the limit of ${MAX_MATRIX_NODES}; give coordinates instead`);
    }
    if (key.endsWith("_SECTION") && !SECTIONS.includes(key) && !sections.includes(key)) {
      failAt(line, `${key} is not supported; ${scope}`);
    }
    inspect?.(entry);
  };
}

/** A row for each node, without its id. Our nodes are numbered in file order, so solutions rely on ids that agree. */
export function readNodeRows(n: number, section: Entry, heading: string, columns: string[]): Row[] {
  const rows = section.rows.map(({ line, values: [id, ...values] }, index) => {
    if (index === n) failAt(line, `there are more nodes than the DIMENSION of ${n}; correct one of them`);
    if (values.length !== columns.length) {
      failAt(
        line,
        `a node under ${heading} is written "id ${columns.join(" ")}", but this line has ${values.length + 1} numbers`,
      );
    }
    if (id !== index + 1) failAt(line, `expected node ${index + 1} but found ${id}; number the nodes from 1, in order`);
    return { line, values };
  });
  if (rows.length < n) {
    failAt(endOf(section), `there are only ${rows.length} nodes, but DIMENSION is ${n}; check that the file is whole`);
  }
  return rows;
}

function pointOf({ line, values }: Row): number[] {
  if (values.some((value) => Math.abs(value) > MAX_MAGNITUDE)) {
    failAt(line, `a coordinate is beyond ±${MAX_MAGNITUDE}; scale the coordinates down`);
  }
  return values;
}
