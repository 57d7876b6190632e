import { Cells, parameter, unquoted, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";

/** The neighbours of project p fill `projects` from `starts[p]` up to `starts[p + 1]`. */
interface Adjacency {
  starts: Int32Array;
  projects: Int32Array;
}

/** An instance. Projects are counted from 0 in the order of their table, and so are resources. */
export interface Mine {
  n: number;
  resources: number;
  /** What the tables and a solution call each project. */
  ids: Float64Array;
  values: Float64Array;
  /** What project p uses of resource r is at `p * resources + r`. */
  costs: Float64Array;
  capacity: number;
  /** By how much a load may exceed the capacity, which allows for rounding in sums of fractions. */
  tolerance: number;
  requires: Adjacency;
  requiredBy: Adjacency;
}

const MAX_PROJECTS = 1_000_000;
const MAX_RESOURCES = 100;

export function readMine(given: Instance): Mine {
  const instance = unquoted(given);
  const n = parameter(instance, "n", whole(1, MAX_PROJECTS));
  const resources = parameter(instance, "m", whole(0, MAX_RESOURCES));
  const capacity = parameter(instance, "resource_capacity", { min: 0, max: 1e15 });
  // `countedBy` alone would let the count be left out.
  parameter(instance, "k", whole(0, 1e9));
  const projects = new Cells(instance, "projects").countedBy("n");
  const dependencies = new Cells(instance, "dependencies").countedBy("k");

  const ids = projects.numbers("id", whole(-Infinity));
  const byId = projects.keys("id");
  const dependants = dependencies.references("project_id", byId);
  const required = dependencies.references("required_project_id", byId);
  return {
    n,
    resources,
    ids,
    values: projects.numbers("npv"),
    costs: readCosts(new Cells(instance, "resource_costs"), byId, resources),
    capacity,
    tolerance: Math.max(1e-6, 1e-9 * capacity),
    requires: adjacency(n, dependants, required),
    requiredBy: adjacency(n, required, dependants),
  };
}

export function neighbours({ starts, projects }: Adjacency, project: number): Int32Array {
  return projects.subarray(starts[project], starts[project + 1]);
}

function readCosts(usage: Cells, byId: Map<number, number>, resources: number): Float64Array {
  const projects = usage.references("project_id", byId);
  const resourceIds = usage.integers("res_id", 1, resources);
  const amounts = usage.numbers("cost", { min: 0, max: Infinity });
  const costs = new Float64Array(byId.size * resources);
  for (let row = 0; row < usage.count; row++) costs[projects[row] * resources + resourceIds[row] - 1] += amounts[row];
  return costs;
}

/** A project that requires itself asks for nothing, so such arcs are left out. */
function adjacency(n: number, from: Int32Array, to: Int32Array): Adjacency {
  const starts = new Int32Array(n + 1);
  for (let arc = 0; arc < from.length; arc++) if (from[arc] !== to[arc]) starts[from[arc] + 1]++;
  for (let project = 0; project < n; project++) starts[project + 1] += starts[project];
  const next = starts.slice();
  const projects = new Int32Array(starts[n]);
  for (let arc = 0; arc < from.length; arc++) if (from[arc] !== to[arc]) projects[next[from[arc]]++] = to[arc];
  return { starts, projects };
}
