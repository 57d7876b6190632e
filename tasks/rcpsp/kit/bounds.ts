import { earliestStarts, makespanOf, mirrored, type Project } from "./project.ts";

/** The critical path, or the time that a resource needs for the work that cannot begin early or end late. */
export function quickBound(project: Project): number {
  const heads = earliestStarts(project);
  const tails = earliestStarts(mirrored(project));
  return Math.max(makespanOf(project, heads), workBound(project, heads, tails), workBound(project, tails, heads));
}

function workBound({ durations, demands, capacities, order }: Project, heads: Int32Array, tails: Int32Array): number {
  const latestFirst = order.toSorted((one, other) => heads[other] - heads[one]);
  let bound = 0;
  for (const [resource, demand] of demands.entries()) {
    let work = 0;
    let tail = Infinity;
    for (const activity of latestFirst) {
      if (durations[activity] === 0 || demand[activity] === 0) continue;
      work += durations[activity] * demand[activity];
      tail = Math.min(tail, tails[activity]);
      if (work > Number.MAX_SAFE_INTEGER) break;
      bound = Math.max(bound, heads[activity] + Math.ceil(work / capacities[resource]) + tail);
    }
  }
  return bound;
}
