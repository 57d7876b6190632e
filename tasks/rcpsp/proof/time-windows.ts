import { earliestStarts, mirrored, type Project } from "../kit/project.ts";

/** The earliest and the latest start that each activity can have in a schedule that meets some deadline. */
export interface Windows {
  earliest: Int32Array;
  latest: Int32Array;
}

export function windowsFor(project: Project, deadline: number): Windows {
  const latest = earliestStarts(mirrored(project)).map(
    (tail, activity) => deadline - tail - project.durations[activity],
  );
  return { earliest: earliestStarts(project), latest };
}

/** Whether two activities together need more of a resource than there is. */
export function clash({ durations, demands, capacities }: Project, one: number, other: number): boolean {
  if (one === other || durations[one] === 0 || durations[other] === 0) return false;
  return demands.some((demand, resource) => demand[one] + demand[other] > capacities[resource]);
}

/** Narrows the windows by precedences and by what must run at each time. Returns false if one closes. */
export function narrow(project: Project, windows: Windows): boolean {
  const { n, durations, successors, order } = project;
  const { earliest, latest } = windows;
  const backwards = order.toReversed();
  do {
    for (const activity of order) {
      for (const next of successors[activity]) {
        earliest[next] = Math.max(earliest[next], earliest[activity] + durations[activity]);
      }
    }
    for (const activity of backwards) {
      for (const next of successors[activity]) {
        latest[activity] = Math.min(latest[activity], latest[next] - durations[activity]);
      }
    }
    for (let activity = 0; activity < n; activity++) if (earliest[activity] > latest[activity]) return false;
  } while (avoidCompulsoryParts(project, windows));
  return true;
}

/** An activity surely runs from its latest start to its earliest finish. Returns whether that moved another's window. */
function avoidCompulsoryParts({ n, durations, demands, capacities }: Project, { earliest, latest }: Windows): boolean {
  const sure = [...durations.keys()].filter((activity) => latest[activity] < earliest[activity] + durations[activity]);
  const parts = sure.map((activity) => ({
    activity,
    from: latest[activity],
    to: earliest[activity] + durations[activity],
  }));
  const times = [...new Set(parts.flatMap(({ from, to }) => [from, to]))].sort((one, other) => one - other);
  let moved = false;
  for (let index = 1; index < times.length; index++) {
    const [from, to] = [times[index - 1], times[index]];
    const running = parts.filter((part) => part.from <= from && to <= part.to).map(({ activity }) => activity);
    for (const [resource, demand] of demands.entries()) {
      const free = running.reduce((left, activity) => left - demand[activity], capacities[resource]);
      for (let activity = 0; activity < n; activity++) {
        const duration = durations[activity];
        if (demand[activity] <= free || duration === 0 || (free >= 0 && running.includes(activity))) continue;
        if (earliest[activity] < to && earliest[activity] + duration > from) [earliest[activity], moved] = [to, true];
        if (latest[activity] < to && latest[activity] + duration > from)
          [latest[activity], moved] = [from - duration, true];
      }
    }
  }
  return moved;
}

/** Energetic reasoning: whether some interval must hold more work than a resource can do in it. */
export function lacksEnergy({ n, durations, demands, capacities }: Project, { earliest, latest }: Windows): boolean {
  const ends = new Set(latest.map((time, activity) => time + durations[activity]));
  const inside = new Float64Array(n);
  for (const from of new Set(earliest)) {
    for (const to of ends) {
      if (to <= from) continue;
      for (let activity = 0; activity < n; activity++) {
        const duration = durations[activity];
        inside[activity] = Math.max(
          0,
          Math.min(duration, to - from, earliest[activity] + duration - from, to - latest[activity]),
        );
      }
      for (let resource = 0; resource < demands.length; resource++) {
        const demand = demands[resource];
        let work = 0;
        for (let activity = 0; activity < n; activity++) work += inside[activity] * demand[activity];
        if (work <= Number.MAX_SAFE_INTEGER && work > capacities[resource] * (to - from)) return true;
      }
    }
  }
  return false;
}
