import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { failAt, quote } from "../../../src/problems/lines.ts";
import { axisNames, DISTANCE_RULES, MAX_MAGNITUDE } from "../kit/metric.ts";
import { coordinateInstance, MAX_NODES, matrixInstance } from "../tables.ts";
import { type Entry, endOf, TsplibDocument } from "./document.ts";
import { readMatrix } from "./matrix.ts";

const MAX_MATRIX_NODES = 2_000;

const WEIGHT_TYPES = DISTANCE_RULES.filter((rule) => rule !== "SCALED_2D");
const SECTIONS = ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION"];

/** A symmetric TSP in TSPLIB's format (Reinelt). */
export function readProblem(text: string): InstanceFiles {
  const document = new TsplibDocument(text, refuseUnsupported());
  const n = Number(document.require("DIMENSION").value);
  const rule = document.require("EDGE_WEIGHT_TYPE").value;
  if (rule === "EXPLICIT") {
    const format = document.require("EDGE_WEIGHT_FORMAT");
    return matrixInstance(readMatrix(n, format, document.require("EDGE_WEIGHT_SECTION")));
  }
  const weights = document.find("EDGE_WEIGHT_SECTION");
  if (weights)
    failAt(weights.line, `weights are listed although EDGE_WEIGHT_TYPE is ${rule}; make it EXPLICIT or remove them`);
  return coordinateInstance(rule, readPoints(n, rule, document.require("NODE_COORD_SECTION")));
}

function refuseUnsupported(): (entry: Entry) => void {
  let n = 0;
  return ({ key, value, line }) => {
    if (key === "TYPE" && value !== "TSP") {
      failAt(line, `the TYPE is ${quote(value)}; tsp takes only symmetric problems of TYPE TSP`);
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
    if (key.endsWith("_SECTION") && !SECTIONS.includes(key)) {
      failAt(line, `${key} is not supported; tsp takes a complete graph with no fixed edges or other constraints`);
    }
  };
}

/** The coordinates in file order, which is how our nodes are numbered. A .tour file relies on ids that agree with it. */
function readPoints(n: number, rule: string, section: Entry): number[][] {
  const axes = axisNames(rule);
  const points = section.rows.map(({ line, values: [id, ...point] }, index) => {
    if (index === n) failAt(line, `there are more nodes than the DIMENSION of ${n}; correct one of them`);
    if (point.length !== axes.length) {
      failAt(
        line,
        `a node under ${rule} is written "id ${axes.join(" ")}", but this line has ${point.length + 1} numbers`,
      );
    }
    if (id !== index + 1) failAt(line, `expected node ${index + 1} but found ${id}; number the nodes from 1, in order`);
    if (point.some((value) => Math.abs(value) > MAX_MAGNITUDE)) {
      failAt(line, `a coordinate is beyond ±${MAX_MAGNITUDE}; scale the coordinates down`);
    }
    return point;
  });
  if (points.length < n) {
    failAt(
      endOf(section),
      `there are only ${points.length} nodes, but DIMENSION is ${n}; check that the file is whole`,
    );
  }
  return points;
}
