// Builds the Miller-Tucker-Zemlin model with optional visits and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { problem } from "heurevo/kit/orienteering";

export function formulate(instance: Instance): Formulation {
  const { n, distance, prize, limit } = problem.read(instance);
  const nodes = Array.from({ length: n }, (_, node) => node);
  const others = (node: number): number[] => nodes.filter((other) => other !== node);

  const mip = new Mip("max");
  const x = nodes.map((i) => nodes.map((j) => (i === j ? -1 : mip.binary(0))));
  const leaving = (i: number): number[] => others(i).map((j) => x[i][j]);
  const entering = (i: number): number[] => others(i).map((j) => x[j][i]);
  const y = nodes.map((i) => (i === 0 ? -1 : mip.binary(prize[i])));
  const u = nodes.map((i) => (i === 0 ? -1 : mip.continuous(0, 0, n - 1)));
  if (prize[0] > 0) mip.continuous(prize[0], 1, 1);

  mip.row(0, 1, leaving(0));
  mip.row(0, 1, entering(0));
  const lengths = nodes.flatMap((i) => others(i).map((j) => distance(i, j)));
  mip.row(-Infinity, limit, nodes.flatMap(leaving), lengths);
  for (const i of others(0)) {
    for (const arcs of [leaving(i), entering(i)]) mip.row(0, 0, [...arcs, y[i]], [...arcs.map(() => 1), -1]);
    mip.row(0, Infinity, [u[i], y[i]], [1, -1]);
    mip.row(-Infinity, 0, [u[i], y[i]], [1, 1 - n]);
    for (const j of others(i)) if (j > 0) mip.row(-Infinity, n - 1, [u[i], u[j], x[i][j]], [1, -1, n]);
  }

  return {
    mip,
    solutionOf(values) {
      const after = (i: number): number => x[i].findIndex((arc) => values[arc] > 0.5);
      const tour = [0];
      for (let node = after(0); node > 0; node = after(node)) tour.push(node);
      return { tour };
    },
  };
}

if (import.meta.main) await runFormulation(formulate);
