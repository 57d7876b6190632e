// Builds the positional model and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { problem } from "heurevo/kit/flow-shop";

export function formulate(instance: Instance): Formulation {
  const { jobs, machines, duration } = problem.read(instance);
  const [positions, stages] = [jobs, machines].map((count) => [...Array(count).keys()]);

  const mip = new Mip("min");
  const x = positions.map(() => positions.map(() => mip.binary(0)));
  const end = positions.map((q) => stages.map((k) => mip.continuous(q === jobs - 1 && k === machines - 1 ? 1 : 0)));
  for (const q of positions) mip.row(1, 1, x[q]);
  for (const job of positions)
    mip.row(
      1,
      1,
      x.map((row) => row[job]),
    );
  for (const k of stages) {
    const work = positions.map((job) => -duration[job * machines + k]);
    mip.row(0, Infinity, [end[0][k], ...x[0], ...(k > 0 ? [end[0][k - 1]] : [])], [1, ...work, -1]);
    for (const q of positions.slice(1)) {
      mip.row(0, Infinity, [end[q][k], end[q - 1][k], ...x[q]], [1, -1, ...work]);
      if (k > 0) mip.row(0, Infinity, [end[q][k], end[q][k - 1], ...x[q]], [1, -1, ...work]);
    }
  }

  return { mip, solutionOf: (values) => ({ order: x.map((row) => row.findIndex((placed) => values[placed] > 0.5)) }) };
}

if (import.meta.main) await runFormulation(formulate);
