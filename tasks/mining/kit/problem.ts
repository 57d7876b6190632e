import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { type Mine, readMine } from "./mine.ts";

/** A solution has a 1 for each selected project, and a 0 for each other. */
export type Selection = Uint8Array;

export type MiningContext = StepContext<Mine, Selection>;

export const problem: Problem<Mine, Selection> = {
  sense: "max",
  read: readMine,
  objective({ n, resources, ids, values, costs, capacity, tolerance, requires }, selected) {
    if (selected.length !== n) throw new Error(`The offered selection has ${selected.length} entries instead of ${n}.`);
    const loads = new Float64Array(resources);
    let value = 0;
    for (let project = 0; project < n; project++) {
      if (!selected[project]) continue;
      value += values[project];
      for (let resource = 0; resource < resources; resource++) loads[resource] += costs[project * resources + resource];
      for (let arc = requires.starts[project]; arc < requires.starts[project + 1]; arc++) {
        if (selected[requires.projects[arc]]) continue;
        throw new Error(`The offered selection has project ${ids[project]} without ${ids[requires.projects[arc]]}.`);
      }
    }
    const exceeded = loads.findIndex((load) => load > capacity + tolerance);
    if (exceeded >= 0) throw new Error(`The offered selection exceeds the capacity of resource ${exceeded + 1}.`);
    return value;
  },
  copy: (selected) => new Uint8Array(selected),
  format: (selected, { ids }) => ({ selected: Array.from(ids.filter((_, project) => selected[project])) }),
};
