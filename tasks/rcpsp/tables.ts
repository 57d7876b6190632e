import type { InstanceFiles } from "../../src/method/evaluation.ts";
import { buildInstance } from "../../src/problems/instance.ts";

export const MAX_ACTIVITIES = 5000;
export const MAX_RESOURCES = 100;

export interface Activity {
  duration: number;
  /** By resource. */
  demands: number[];
  successors: number[];
}

export function projectInstance(activities: Activity[], capacities: number[]): InstanceFiles {
  return buildInstance(
    { n: activities.length, resources: capacities.length },
    {
      activities: {
        description:
          "One row per activity, in order. Columns: `id` (0 to n − 1), `duration`, then `demand_0`, `demand_1`, … " +
          "(the units of that resource that it holds while it runs).",
        columns: ["id", "duration", ...capacities.map((_, resource) => `demand_${resource}`)],
        rows: activities.map(({ duration, demands }, id) => [id, duration, ...demands]),
      },
      resources: {
        description: "One row per resource, in order. Columns: `id` (from 0) and `capacity` (its units at any time).",
        columns: ["id", "capacity"],
        rows: capacities.map((capacity, id) => [id, capacity]),
      },
      precedences: {
        description: "One row per precedence. The activity `before` must finish by the time that `after` starts.",
        columns: ["before", "after"],
        rows: activities.flatMap(({ successors }, id) => successors.map((successor) => [id, successor])),
      },
    },
  );
}
