import type { Instance, Table } from "../../../src/kit/index.ts";
import { parameter } from "./parameter.ts";

/** The neighbours of project p fill `projects` from `starts[p]` up to `starts[p + 1]`. */
export interface Adjacency {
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

export function readMine(instance: Instance): Mine {
  const n = parameter(instance, "n", 1, MAX_PROJECTS, "whole number");
  const resources = parameter(instance, "m", 0, MAX_RESOURCES, "whole number");
  const capacity = parameter(instance, "resource_capacity", 0, 1e15);
  const projects = instance.table("projects");
  const dependencies = instance.table("dependencies");
  checkCount("projects", projects, "n", n);
  checkCount("dependencies", dependencies, "k", parameter(instance, "k", 0, 1e9, "whole number"));

  const ids = projects.numbers("id");
  const projectsIn = lookUp(ids);
  const dependants = projectsIn("dependencies", dependencies.numbers("project_id"));
  const required = projectsIn("dependencies", dependencies.numbers("required_project_id"));
  const usage = instance.table("resource_costs");
  return {
    n,
    resources,
    ids,
    values: projects.numbers("npv"),
    costs: readCosts(usage, projectsIn("resource_costs", usage.numbers("project_id")), n, resources),
    capacity,
    tolerance: Math.max(1e-6, 1e-9 * capacity),
    requires: adjacency(n, dependants, required),
    requiredBy: adjacency(n, required, dependants),
  };
}

export function neighbours({ starts, projects }: Adjacency, project: number): Int32Array {
  return projects.subarray(starts[project], starts[project + 1]);
}

function checkCount(name: string, { rows }: Table, parameterName: string, count: number): void {
  if (rows.length !== count) throw new Error(`${name} has ${rows.length} rows, but ${parameterName} is ${count}`);
}

/** Returns a function that turns a column of ids into projects. */
function lookUp(ids: Float64Array): (table: string, column: Float64Array) => Int32Array {
  const byId = new Map<number, number>();
  for (const [project, id] of ids.entries()) {
    if (!Number.isSafeInteger(id))
      throw new Error(`row ${project + 1} of projects has the id ${id}, which is not whole`);
    if (byId.has(id)) throw new Error(`row ${project + 1} of projects repeats the id ${id}`);
    byId.set(id, project);
  }
  return (table, column) => {
    const projects = new Int32Array(column.length);
    for (let row = 0; row < column.length; row++) {
      const project = byId.get(column[row]);
      if (project === undefined) throw new Error(`row ${row + 1} of ${table} names the unknown project ${column[row]}`);
      projects[row] = project;
    }
    return projects;
  };
}

function readCosts(usage: Table, projects: Int32Array, n: number, resources: number): Float64Array {
  const [resourceIds, amounts] = [usage.numbers("res_id"), usage.numbers("cost")];
  const costs = new Float64Array(n * resources);
  for (let row = 0; row < projects.length; row++) {
    const id = resourceIds[row];
    if (!Number.isInteger(id) || id < 1 || id > resources) {
      throw new Error(`row ${row + 1} of resource_costs names resource ${id}, but those are 1 to ${resources}`);
    }
    if (amounts[row] < 0) throw new Error(`row ${row + 1} of resource_costs has a negative cost`);
    costs[projects[row] * resources + id - 1] += amounts[row];
  }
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
