import { Cells, parameter, whole } from "../../../src/kit/cells.ts";
import type { Instance } from "../../../src/kit/index.ts";
import { sum } from "../../../src/kit/sum.ts";

export interface Project {
  n: number;
  durations: Int32Array;
  capacities: Int32Array;
  /** By resource, then by activity. */
  demands: Int32Array[];
  predecessors: number[][];
  successors: number[][];
  /** All activities, each after its predecessors. */
  order: Int32Array;
}

/** The limit on a capacity and on the sum of all durations. It keeps the sum of two times within 32 bits. */
export const MAX_AMOUNT = 1e9;

/** Throws, naming the cause, if the tables are not those of statement.md. */
export function readProject(instance: Instance): Project {
  const n = parameter(instance, "n", whole(1));
  const resources = parameter(instance, "resources", whole(0));
  const supply = new Cells(instance, "resources").oneRowEach(resources, "resources").numbered();
  const capacities = supply.integers("capacity", 0, MAX_AMOUNT);
  const activities = new Cells(instance, "activities").countedBy("n").numbered();
  const durations = activities.integers("duration", 0, MAX_AMOUNT);
  if (sum(durations) > MAX_AMOUNT) throw new Error(`the durations add up to more than ${MAX_AMOUNT}`);
  const demands = Array.from(capacities, (capacity, resource) =>
    activities.integers(`demand_${resource}`, 0, capacity),
  );

  const arcs = new Cells(instance, "precedences");
  const [before, after] = ["before", "after"].map((column) => arcs.integers(column, 0, n - 1));
  const distinct = Array.from(durations, () => new Set<number>());
  for (const [arc, activity] of before.entries()) distinct[activity].add(after[arc]);
  const successors = distinct.map((set) => [...set]);
  const { order, predecessors, cycle } = sortNetwork(successors);
  if (cycle) throw new Error(`the precedences form a cycle through activity ${cycle[0]}`);
  return { n, durations, capacities, demands, predecessors, successors, order };
}

/** Kahn's topological sort. If the network has a cycle, `order` falls short and `cycle` lists one. */
export function sortNetwork(successors: number[][]): Pick<Project, "order" | "predecessors"> & { cycle?: number[] } {
  const predecessors = successors.map((): number[] => []);
  for (const [activity, later] of successors.entries()) for (const next of later) predecessors[next].push(activity);
  const waiting = predecessors.map((earlier) => earlier.length);
  const order = [...waiting.keys()].filter((activity) => waiting[activity] === 0);
  for (const activity of order) for (const next of successors[activity]) if (--waiting[next] === 0) order.push(next);
  const sorted = { order: Int32Array.from(order), predecessors };
  if (order.length === successors.length) return sorted;

  // Whatever still waits has a predecessor that waits too, so a walk backwards must meet itself.
  const walk: number[] = [];
  let activity = waiting.findIndex((count) => count > 0);
  while (!walk.includes(activity)) {
    walk.push(activity);
    [activity] = predecessors[activity].filter((earlier) => waiting[earlier] > 0);
  }
  return { ...sorted, cycle: [activity, ...walk.slice(walk.indexOf(activity) + 1).reverse()] };
}

/** The same project with time running backwards. */
export function mirrored(project: Project): Project {
  const { predecessors, successors, order } = project;
  return { ...project, predecessors: successors, successors: predecessors, order: order.toReversed() };
}

/** Each activity's earliest start if resources were unlimited. */
export function earliestStarts({ n, durations, predecessors, order }: Project): Int32Array {
  const starts = new Int32Array(n);
  for (const activity of order) {
    for (const earlier of predecessors[activity]) {
      starts[activity] = Math.max(starts[activity], starts[earlier] + durations[earlier]);
    }
  }
  return starts;
}

export function makespanOf({ durations }: Project, start: ArrayLike<number>): number {
  return durations.reduce((latest, duration, activity) => Math.max(latest, start[activity] + duration), 0);
}
