import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { Elite } from "./elite.ts";
import { type Candidates, candidateLists } from "./graph/candidates.ts";
import { type Metric, readMetric, tabulate, tourLength } from "./metric.ts";

export interface TspData extends Metric {
  candidates(neighbours: number): Candidates;
  elite: Elite;
}

/** A solution is the nodes in visiting order. */
export type TspContext = StepContext<TspData, Int32Array>;

export const problem: Problem<TspData, Int32Array> = {
  sense: "min",
  read(instance) {
    const metric = readMetric(instance);
    metric.distance = tabulate(metric);
    return { ...metric, candidates: candidateLists(metric), elite: new Elite(metric.distance) };
  },
  objective({ n, distance }, tour) {
    if (tour.length !== n) throw new Error(`The offered tour has ${tour.length} nodes instead of ${n}.`);
    const visits = new Uint8Array(n);
    for (let index = 0; index < n; index++) {
      if (visits[tour[index]]++ !== 0) throw new Error(`The offered tour repeats or invents node ${tour[index]}.`);
    }
    return tourLength(distance, tour);
  },
  copy: (tour) => new Int32Array(tour),
  format: (tour) => ({ tour: Array.from(tour) }),
};
