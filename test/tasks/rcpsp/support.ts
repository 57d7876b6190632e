import { createRandom } from "../../../src/kit/index.ts";
import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { openInstance } from "../../../src/problems/instance.ts";
import { projectInstance } from "../../../tasks/rcpsp/tables.ts";
import tasks from "../../../tasks/rcpsp/task.ts";

export const [rcpsp] = tasks;

/** With durations of 0, and arcs that run against the numbering. The scales stretch times and amounts. */
export function randomProject(n: number, seed: number, { resources = 2, time = 1, amount = 1 } = {}): InstanceFiles {
  const random = createRandom(n, seed);
  const capacities = Array.from({ length: resources }, () => 1 + random.below(6));
  const rank = random.shuffle([...Array(n).keys()]);
  const activities = rank.map((own) => ({
    duration: time * random.below(4),
    demands: capacities.map((capacity) => amount * random.below(capacity + 1)),
    successors: [...rank.keys()].filter((other) => rank[other] > own && random.next() < 1.5 / n),
  }));
  return projectInstance(
    activities,
    capacities.map((capacity) => amount * capacity),
  );
}

/** The tables as plain numbers, with a test of one activity against those placed before it, time by time. */
export function plainly(files: InstanceFiles) {
  const rows = (name: string): number[][] =>
    openInstance(files)
      .table(name)
      .rows.map((row) => row.map(Number));
  const [activities, resources, arcs] = [rows("activities"), rows("resources"), rows("precedences")];
  const durations = activities.map((row) => row[1]);
  const fits = (start: Map<number, number>, activity: number, time: number): boolean => {
    const isReady = arcs.every(
      ([before, after]) => after !== activity || (start.get(before) ?? Infinity) + durations[before] <= time,
    );
    const hasRoom = (moment: number): boolean => {
      const running = [...start].filter(
        ([other, at]) => other !== activity && at <= moment && moment < at + durations[other],
      );
      return resources.every(
        ([id, capacity]) =>
          running.reduce((use, [other]) => use + activities[other][2 + id], activities[activity][2 + id]) <= capacity,
      );
    };
    return isReady && Array.from({ length: durations[activity] }, (_, step) => time + step).every(hasRoom);
  };
  return { durations, arcs, fits };
}

/** Tries every order of placing the activities, each as early as it can go. */
export function bruteForce(files: InstanceFiles): number {
  const { durations, arcs, fits } = plainly(files);
  let best = Infinity;
  const extend = (start: Map<number, number>, makespan: number): void => {
    if (makespan >= best) return;
    if (start.size === durations.length) best = makespan;
    for (const activity of durations.keys()) {
      if (start.has(activity) || arcs.some(([before, after]) => after === activity && !start.has(before))) continue;
      let time = 0;
      while (!fits(start, activity, time)) time++;
      extend(new Map(start).set(activity, time), Math.max(makespan, time + durations[activity]));
    }
  };
  extend(new Map(), 0);
  return best;
}
