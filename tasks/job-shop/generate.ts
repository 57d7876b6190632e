import { UsageError } from "../../src/errors.ts";
import { createRandom } from "../../src/kit/random.ts";
import type { InstanceFiles } from "../../src/method/evaluation.ts";
import type { Generator } from "../../src/problems/task.ts";
import { MAX_JOBS, MAX_MACHINES, sizeFlaw } from "./kit/limits.ts";
import { jobShopInstance } from "./tables.ts";

/** A generator of shops of either kind, whose default size is the paper's. */
export function shopGenerator(
  draw: (seed: number, jobs: number, machines: number) => InstanceFiles,
): Generator<"jobs" | "machines"> {
  return {
    sizes: {
      jobs: { description: "jobs", default: 100, min: 1, max: MAX_JOBS },
      machines: { description: "machines", default: 20, min: 1, max: MAX_MACHINES },
    },
    generate(seed, { jobs, machines }) {
      const flaw = sizeFlaw(jobs * machines);
      if (flaw) throw new UsageError(`With these sizes ${flaw}; take fewer jobs or machines.`);
      return draw(seed, jobs, machines);
    },
  };
}

/** The paper's recipe (appendix B), after Taillard: each job visits every machine in a random order, for 1 to 99. */
export const generator = shopGenerator((seed, jobs, machines) => {
  const random = createRandom("job-shop", seed);
  const routes = Array.from({ length: jobs }, () =>
    random.shuffle([...Array(machines).keys()]).map((machine) => ({ machine, duration: 1 + random.below(99) })),
  );
  return jobShopInstance(machines, routes);
});
