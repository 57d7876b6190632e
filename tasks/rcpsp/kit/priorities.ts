import type { Random } from "../../../src/kit/index.ts";
import { earliestStarts, mirrored, type Project } from "./project.ts";

/** A number for each activity. The higher goes first. */
type Priorities = ArrayLike<number>;

/** The longest path from each activity's start to the end of the project, which orders them by latest start. */
export function latestStartRule(project: Project): Priorities {
  return earliestStarts(mirrored(project)).map((tail, activity) => tail + project.durations[activity]);
}

function latestFinishRule(project: Project): Priorities {
  return earliestStarts(mirrored(project));
}

function positionalWeightRule({ durations, successors }: Project): Priorities {
  return durations.map((own, activity) => successors[activity].reduce((total, next) => total + durations[next], own));
}

/** The path with most work from each activity on. */
function remainingWorkRule(project: Project): Priorities {
  const work = workOf(project);
  for (const activity of project.order.toReversed()) {
    work[activity] += project.successors[activity].reduce((most, next) => Math.max(most, work[next]), 0);
  }
  return work;
}

export const RULES = [latestStartRule, latestFinishRule, remainingWorkRule, positionalWeightRule];

/** Each activity's duration times its parts of all capacities. */
export function workOf({ durations, demands, capacities }: Project): Float64Array {
  return Float64Array.from(durations, (duration, activity) =>
    demands.reduce((work, demand, resource) => work + (duration * demand[activity]) / (capacities[resource] || 1), 0),
  );
}

/**
 * Lists the activities, each after its predecessors. The next is the most urgent of a random part `greed` of those
 * that may come next, so a `greed` of 1 follows the priorities strictly.
 */
export function sampleList(project: Project, priorities: Priorities, greed: number, random: Random): Int32Array {
  const waiting = project.predecessors.map((earlier) => earlier.length);
  const eligible = [...waiting.keys()].filter((activity) => waiting[activity] === 0);
  const list = new Int32Array(project.n);
  for (let place = 0; place < list.length; place++) {
    const entrants = Math.ceil(greed * eligible.length);
    let winner = 0;
    for (let entrant = 0; entrant < entrants; entrant++) {
      const drawn = entrant + random.below(eligible.length - entrant);
      const activity = eligible[drawn];
      eligible[drawn] = eligible[entrant];
      eligible[entrant] = activity;
      if (priorities[activity] > priorities[eligible[winner]]) winner = entrant;
    }
    list[place] = eligible[winner];
    eligible[winner] = eligible[eligible.length - 1];
    eligible.pop();
    for (const next of project.successors[list[place]]) if (--waiting[next] === 0) eligible.push(next);
  }
  return list;
}
