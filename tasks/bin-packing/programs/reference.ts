// Builds the assignment model and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { problem } from "heurevo/kit/bin-packing";

export function formulate(instance: Instance): Formulation {
  const { capacity, sizes } = problem.read(instance);
  const items = [...sizes.keys()];

  const mip = new Mip("min");
  const y = items.map(() => mip.binary(1));
  const x = items.map(() => y.map(() => mip.binary(0)));
  for (const places of x) mip.row(1, 1, places);
  for (const [bin, used] of y.entries()) {
    mip.row(-Infinity, 0, [...x.map((places) => places[bin]), used], [...sizes, -capacity]);
  }

  return {
    mip,
    solutionOf(values) {
      const bins = y.map((_, bin) => items.filter((item) => values[x[item][bin]] > 0.5));
      return { bins: bins.filter((bin) => bin.length > 0) };
    },
  };
}

if (import.meta.main) await runFormulation(formulate);
