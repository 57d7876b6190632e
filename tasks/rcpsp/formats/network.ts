import type { InstanceFiles } from "../../../src/method/evaluation.ts";
import { failAt } from "../../../src/problems/lines.ts";
import { MAX_AMOUNT, sortNetwork } from "../kit/project.ts";
import { type Activity, projectInstance } from "../tables.ts";

/** An activity, with the lines of the file that describe it. */
export interface ListedActivity extends Activity {
  successorsLine: number;
  demandsLine: number;
}

const LONGEST_LISTED_CYCLE = 10;

/** Refuses a project that has no schedule or is too long. Messages count from 1, as both formats do. */
export function checkedInstance(activities: ListedActivity[], capacities: number[]): InstanceFiles {
  let total = 0;
  for (const [index, { duration, demands, demandsLine }] of activities.entries()) {
    const resource = demands.findIndex((demand, which) => demand > capacities[which]);
    if (resource >= 0) {
      failAt(
        demandsLine,
        `job ${index + 1} needs ${demands[resource]} of resource ${resource + 1}, whose capacity is ${capacities[resource]}; lower the demand or raise the capacity`,
      );
    }
    total += duration;
    if (total > MAX_AMOUNT) {
      failAt(demandsLine, `the durations add up to more than ${MAX_AMOUNT.toLocaleString("en")}; use a longer unit`);
    }
  }
  const { cycle } = sortNetwork(activities.map(({ successors }) => successors));
  if (cycle) {
    const jobs = [...cycle, cycle[0]].map((index) => String(index + 1));
    if (cycle.length > LONGEST_LISTED_CYCLE)
      jobs.splice(LONGEST_LISTED_CYCLE, cycle.length - LONGEST_LISTED_CYCLE, "…");
    failAt(
      activities[cycle[0]].successorsLine,
      `the precedences form the cycle ${jobs.join(" → ")}; remove one of them`,
    );
  }
  return projectInstance(activities, capacities);
}
