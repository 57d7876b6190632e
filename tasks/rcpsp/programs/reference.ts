// Builds the time-indexed model of Pritsker, Watters and Wolfe and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { problem } from "heurevo/kit/rcpsp";

export function formulate(instance: Instance): Formulation {
  const { durations, demands, capacities, successors } = problem.read(instance);
  const horizon = durations.reduce((total, duration) => total + duration, 0);

  const mip = new Mip("min");
  const x = Array.from(durations, (duration) => Array.from({ length: horizon - duration + 1 }, () => mip.binary(0)));
  const makespan = mip.continuous(1);
  for (const [i, duration] of durations.entries()) {
    const minusStart = x[i].map((_, time) => -time);
    mip.row(1, 1, x[i]);
    mip.row(duration, Infinity, [makespan, ...x[i]], [1, ...minusStart]);
    for (const j of successors[i]) mip.row(duration, Infinity, [...x[j], ...x[i]], [...x[j].keys(), ...minusStart]);
  }
  for (let time = 0; time <= horizon; time++) {
    const running = x.map((starts, j) => starts.slice(Math.max(0, time - durations[j] + 1), time + 1));
    for (const [resource, demand] of demands.entries()) {
      const users = running.map((starts, j) => (demand[j] > 0 ? starts : []));
      const units = users.flatMap((starts, j) => starts.map(() => demand[j]));
      mip.row(-Infinity, capacities[resource], users.flat(), units);
    }
  }

  return {
    mip,
    solutionOf: (values) => ({ start: x.map((starts) => starts.findIndex((variable) => values[variable] > 0.5)) }),
  };
}

if (import.meta.main) await runFormulation(formulate);
