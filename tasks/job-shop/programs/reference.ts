// Builds Manne's disjunctive model and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { earliestStarts, orderOf, problem, scheduleOf } from "heurevo/kit/job-shop";

export function formulate(instance: Instance): Formulation {
  const shop = problem.read(instance);
  const { job, duration, onMachine } = shop;
  const horizon = duration.reduce((sum, time) => sum + time, 0);

  const mip = new Mip("min");
  const start = Array.from(duration, (time) => mip.continuous(0, 0, horizon - time));
  const makespan = mip.continuous(1, 0, horizon);
  for (const [a, time] of duration.entries()) {
    if (job[a + 1] === job[a]) mip.row(time, Infinity, [start[a + 1], start[a]], [1, -1]);
    mip.row(time, Infinity, [makespan, start[a]], [1, -1]);
  }
  for (const operations of onMachine) {
    for (const [index, a] of operations.entries()) {
      for (const b of operations.slice(index + 1)) {
        const aFirst = mip.binary(0);
        mip.row(duration[a] - horizon, Infinity, [start[b], start[a], aFirst], [1, -1, -horizon]);
        mip.row(duration[b], Infinity, [start[a], start[b], aFirst], [1, -1, horizon]);
      }
    }
  }

  return {
    mip,
    solutionOf(values) {
      // The solver's times hold only within its tolerance, so their order is taken and the times are worked out anew.
      const order = orderOf(
        shop,
        start.map((variable) => values[variable]),
      );
      return problem.format(scheduleOf(shop, earliestStarts(shop, order)), shop);
    },
  };
}

if (import.meta.main) await runFormulation(formulate);
