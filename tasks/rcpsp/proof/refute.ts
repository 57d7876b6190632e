import type { Countdown } from "../../../src/kit/index.ts";
import type { Project } from "../kit/project.ts";
import { clash, lacksEnergy, narrow, type Windows, windowsFor } from "./time-windows.ts";

const MAX_PARTS = 4;
const MAX_CLIQUES = 5;

/**
 * The project with further resources that every schedule respects anyway, but that reveal more: each resource with
 * its demands rounded down to whole parts of it (Fekete and Schepers), and cliques of activities that clash.
 */
export function withImpliedResources(project: Project): Project {
  const demands = [...project.demands];
  const capacities = [...project.capacities];
  for (const [resource, capacity] of project.capacities.entries()) {
    for (let parts = 1; parts <= MAX_PARTS && parts < capacity; parts++) {
      // The unit is such that a demand just on a boundary can keep its size.
      const weigh = (demand: number): number => {
        const whole = Math.floor(((parts + 1) * demand) / capacity);
        return whole * (whole * capacity === (parts + 1) * demand ? parts : parts + 1);
      };
      demands.push(project.demands[resource].map(weigh));
      capacities.push(parts * (parts + 1));
    }
  }
  for (const clique of longCliques(project)) {
    demands.push(project.durations.map((_, activity) => Number(clique.includes(activity))));
    capacities.push(1);
  }
  return { ...project, demands, capacities: Int32Array.from(capacities) };
}

/** Sets of activities of which no two can overlap, grown greedily from each activity. */
function longCliques(project: Project): number[][] {
  const { durations, successors, order } = project;
  const after = successors.map((later) => new Set(later));
  for (const activity of order.toReversed()) {
    for (const next of successors[activity]) for (const later of after[next]) after[activity].add(later);
  }
  const exclude = (one: number, other: number): boolean =>
    after[one].has(other) || after[other].has(one) || clash(project, one, other);
  const longestFirst = order.toSorted((one, other) => durations[other] - durations[one]);
  const cliques = Array.from(order, (seed) => {
    const clique = [seed];
    for (const activity of longestFirst) if (clique.every((member) => exclude(member, activity))) clique.push(activity);
    return clique;
  });
  const length = (clique: number[]): number => clique.reduce((total, activity) => total + durations[activity], 0);
  return cliques.sort((one, other) => length(other) - length(one)).slice(0, MAX_CLIQUES);
}

/** Whether it can show that no schedule meets the deadline. While time lasts, it shaves the ends off the windows. */
export function refutes(project: Project, deadline: number, clock: Countdown): boolean {
  const windows = windowsFor(project, deadline);
  const { earliest, latest } = windows;
  const fails = (trial: Windows): boolean => !narrow(project, trial) || lacksEnergy(project, trial);
  const failsAt = (activity: number, time: number): boolean =>
    clock.secondsLeft() > 0 && fails({ earliest: earliest.with(activity, time), latest: latest.with(activity, time) });

  for (let shaved = true; shaved; ) {
    if (fails(windows)) return true;
    shaved = false;
    for (const activity of project.order) {
      const width = latest[activity] - earliest[activity];
      while (earliest[activity] <= latest[activity] && failsAt(activity, earliest[activity])) earliest[activity]++;
      while (earliest[activity] < latest[activity] && failsAt(activity, latest[activity])) latest[activity]--;
      if (latest[activity] - earliest[activity] === width) continue;
      if (!narrow(project, windows)) return true;
      shaved = true;
    }
  }
  return false;
}
