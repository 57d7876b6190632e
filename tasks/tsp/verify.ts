import { messageOf, UsageError } from "../../src/errors.ts";
import type { Check, InstanceFiles, Verifier } from "../../src/method/evaluation.ts";
import { openInstance } from "../../src/problems/instance.ts";
import { type Metric, readMetric, tourLength } from "./kit/metric.ts";

const MAX_LISTED = 8;

export function verifier(files: InstanceFiles): Verifier {
  const { n, distance } = metricOf(files);
  return (solution) => {
    const tour = typeof solution === "object" && solution !== null && "tour" in solution ? solution.tour : undefined;
    if (!Array.isArray(tour)) return malformed('The solution must be an object {"tour": [node, …]}.');
    const flaw = tour.findIndex((node) => !Number.isInteger(node));
    if (flaw >= 0) return malformed(`tour[${flaw}] must be a whole number, but is ${describe(tour[flaw])}.`);

    const violations = violationsOf(n, tour);
    if (violations.length > 0) return { feasible: false, malformed: false, violations };
    return { feasible: true, objective: tourLength(distance, tour) };
  };
}

function metricOf(files: InstanceFiles): Metric {
  try {
    return readMetric(openInstance(files));
  } catch (error) {
    throw new UsageError(`The tables are not a tsp instance: ${messageOf(error)}; docs/tsp.md gives their layout.`);
  }
}

function violationsOf(n: number, tour: number[]): string[] {
  const visits = new Uint32Array(n);
  const unknown = new Set<number>();
  for (const node of tour) {
    if (node >= 0 && node < n) visits[node]++;
    else unknown.add(node);
  }
  const nodes = [...visits.keys()];
  const offenders: [constraint: string, nodes: number[]][] = [
    [`Nodes are numbered 0 to ${n - 1}, but the tour has`, [...unknown]],
    ["Each node is visited only once, but the tour repeats", nodes.filter((node) => visits[node] > 1)],
    ["Every node is visited, but the tour misses", nodes.filter((node) => visits[node] === 0)],
  ];
  return offenders
    .filter(([, found]) => found.length > 0)
    .map(([constraint, found]) => `${constraint} ${list(found)}.`);
}

function list(nodes: number[]): string {
  const listed = nodes.slice(0, MAX_LISTED).join(", ");
  return nodes.length > MAX_LISTED ? `${listed} and ${nodes.length - MAX_LISTED} more` : listed;
}

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 20))}`;
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}

function malformed(violation: string): Check {
  return { feasible: false, malformed: true, violations: [violation] };
}
