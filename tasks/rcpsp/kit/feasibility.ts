import type { Project } from "./project.ts";

/** The precedences that a schedule breaks. */
export function brokenArcs({ durations, successors }: Project, start: ArrayLike<number>): [number, number][] {
  const broken: [number, number][] = [];
  for (const [activity, later] of successors.entries()) {
    for (const next of later) if (start[next] < start[activity] + durations[activity]) broken.push([activity, next]);
  }
  return broken;
}

/** For each resource that a schedule overloads, the first time at which it does. */
export function overloads(
  { durations, demands, capacities }: Project,
  start: ArrayLike<number>,
): { resource: number; time: number; use: number }[] {
  const events: { time: number; activity: number; sign: number }[] = [];
  for (const [activity, duration] of durations.entries()) {
    const time = start[activity];
    if (duration > 0) events.push({ time, activity, sign: 1 }, { time: time + duration, activity, sign: -1 });
  }
  events.sort((one, other) => one.time - other.time);
  return demands.flatMap((demand, resource) => {
    let use = 0;
    for (let index = 0; index < events.length; index++) {
      const { time, activity, sign } = events[index];
      use += sign * demand[activity];
      if (use > capacities[resource] && events[index + 1].time > time) return [{ resource, time, use }];
    }
    return [];
  });
}
