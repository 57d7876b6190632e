// Builds the Miller-Tucker-Zemlin model and hands it to HiGHS.
import { readFileSync, writeSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import loadHighs, { type Highs } from "highs";

const { positionals, values: flags } = parseArgs({
  allowPositionals: true,
  options: { "time-limit": { type: "string" }, seed: { type: "string", default: "0" } },
});
const read = (file: string) => readFileSync(path.join(positionals[0], file), "utf8");
// performance.now() counts from the start of the process, as the time limit does.
const secondsLeft = () => Number(flags["time-limit"]) - performance.now() / 1000;

const { parameters, files } = JSON.parse(read("instance.json"));
const n: number = parameters.n;
const rule: string = parameters.distance_rule;
/** Each node's row without its id: coordinates, or under EXPLICIT its distances. */
const rows = read(files[rule === "EXPLICIT" ? "distances" : "nodes"].path)
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(",").slice(1).map(Number));

function distance(i: number, j: number): number {
  if (i === j) return 0;
  if (rule === "EXPLICIT") return rows[i][j];
  if (rule === "GEO") return geoDistance(rows[i], rows[j]);
  const gaps = rows[i].map((value, axis) => Math.abs(value - rows[j][axis]));
  const squares = gaps.reduce((sum, gap) => sum + gap * gap, 0);
  if (rule === "SCALED_2D") return Math.round(1000 * Math.sqrt(squares));
  if (rule === "CEIL_2D") return Math.ceil(Math.sqrt(squares));
  if (rule === "ATT") return Math.ceil(Math.sqrt(squares / 10));
  if (rule.startsWith("MAN")) return Math.round(gaps.reduce((sum, gap) => sum + gap));
  if (rule.startsWith("MAX")) return Math.round(Math.max(...gaps));
  return Math.round(Math.sqrt(squares));
}

function geoDistance(from: number[], to: number[]): number {
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the rule fixes these digits
  const radians = (v: number) => (3.141592 * (Math.trunc(v) + (5 * (v - Math.trunc(v))) / 3)) / 180;
  const q1 = Math.cos(radians(from[1]) - radians(to[1]));
  const q2 = Math.cos(radians(from[0]) - radians(to[0]));
  const q3 = Math.cos(radians(from[0]) + radians(to[0]));
  return Math.trunc(6378.388 * Math.acos(Math.max(-1, Math.min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)))) + 1);
}

/** Writes without buffering, since console.log may hold a line back while the program computes. */
function report(tour: number[]): void {
  const objective = tour.reduce((sum, node, index) => sum + distance(node, tour[(index + 1) % n]), 0);
  const line = Buffer.from(`${JSON.stringify({ step: 1, objective, solution: { tour } })}\n`);
  for (let written = 0; written < line.length; ) {
    try {
      written += writeSync(1, line, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    }
  }
}

const nodes = Array.from({ length: n }, (_, node) => node);
const others = (node: number) => nodes.filter((other) => other !== node);
// The columns: every x(i, j) row by row without the diagonal, then u(1) to u(n - 1).
const x = (i: number, j: number) => i * (n - 1) + (j < i ? j : j - 1);
const u = (i: number) => n * (n - 1) + i - 1;

function tourOf(values: Float64Array): number[] {
  const tour = [0];
  while (tour.length < n) {
    const last = tour[tour.length - 1];
    tour.push(nodes.findIndex((next) => next !== last && values[x(last, next)] > 0.5));
  }
  return tour;
}

function buildModel() {
  const numCols = n * n - 1;
  const colCost = new Float64Array(numCols);
  const colLower = new Float64Array(numCols).fill(1, u(1));
  const colUpper = new Float64Array(numCols).fill(1).fill(n - 1, u(1));
  const integrality = new Int32Array(numCols).fill(1, 0, u(1));
  const rowLower: number[] = [];
  const rowUpper: number[] = [];
  const matrix = { starts: [0], indices: [] as number[], values: [] as number[] };
  const addRow = (lower: number, upper: number, columns: number[], coefficients = columns.map(() => 1)) => {
    rowLower.push(lower);
    rowUpper.push(upper);
    matrix.values.push(...coefficients);
    matrix.starts.push(matrix.indices.push(...columns));
  };

  for (const i of nodes) {
    const leaving = others(i).map((j) => x(i, j));
    const entering = others(i).map((j) => x(j, i));
    addRow(1, 1, leaving);
    addRow(1, 1, entering);
    for (const j of others(i)) {
      colCost[x(i, j)] = distance(i, j);
      if (i > 0 && j > 0) addRow(-Infinity, n - 2, [u(i), u(j), x(i, j)], [1, -1, n - 1]);
    }
  }
  const size = { numCols, numRows: rowLower.length };
  const bounds = { colLower, colUpper, rowLower, rowUpper };
  return { ...size, ...bounds, colCost, integrality, matrix: { format: "csr" as const, ...size, ...matrix } };
}

// File order is a tour, and stands if the solver finds nothing in time.
report(nodes);

if (n > 3) {
  // Otherwise V8 recompiles HiGHS in the background, which competes for the one core and delays the exit.
  setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up");
  // The cast is for the package's types, which describe its CommonJS build.
  const highs = await (loadHighs as unknown as () => Promise<Highs>)();
  const data = buildModel();
  console.error(`${data.numCols} variables, ${data.numRows} constraints`);
  highs.withModel(data, (model) => {
    // HiGHS looks at its clock only between phases, so it gets a margin. On a large model it may still overrun.
    const seconds = 0.8 * secondsLeft();
    if (seconds <= 0) return;
    const seed = Math.abs(Number(flags.seed)) % 2 ** 31;
    model.options.set({ output_flag: false, mip_rel_gap: 0, random_seed: seed, time_limit: seconds });
    model.run({
      [highs.constants.callbackType.mipImprovingSolution]({ data }) {
        if (data.mip_solution) report(tourOf(data.mip_solution));
      },
    });
    if (model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible) {
      report(tourOf(model.getSolution().colValue));
    }
  });
}
