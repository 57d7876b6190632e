// Builds the Miller-Tucker-Zemlin model and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { problem } from "heurevo/kit/tsp";

export function formulate(instance: Instance): Formulation {
  const { n, distance } = problem.read(instance);
  const nodes = Array.from({ length: n }, (_, node) => node);
  const others = (node: number): number[] => nodes.filter((other) => other !== node);

  const mip = new Mip("min");
  const x = nodes.map((i) => nodes.map((j) => (i === j ? -1 : mip.binary(distance(i, j)))));
  const u = nodes.map((i) => (i === 0 ? -1 : mip.continuous(0, 1, n - 1)));
  for (const i of n > 1 ? nodes : []) {
    const leaving = others(i).map((j) => x[i][j]);
    const entering = others(i).map((j) => x[j][i]);
    mip.row(1, 1, leaving);
    mip.row(1, 1, entering);
    for (const j of others(i)) if (i > 0 && j > 0) mip.row(-Infinity, n - 2, [u[i], u[j], x[i][j]], [1, -1, n - 1]);
  }

  return {
    mip,
    solutionOf(values) {
      const tour = [0];
      while (tour.length < n) tour.push(x[tour[tour.length - 1]].findIndex((arc) => values[arc] > 0.5));
      return { tour };
    },
  };
}

if (import.meta.main) await runFormulation(formulate);
