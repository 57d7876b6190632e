// Builds the two-index model with Miller-Tucker-Zemlin load constraints and hands it to HiGHS.
import { type Formulation, type Instance, Mip, runFormulation } from "heurevo/kit";
import { problem } from "heurevo/kit/cvrp";

export function formulate(instance: Instance): Formulation {
  const { n, distance, demand, capacity, vehicles } = problem.read(instance);
  const nodes = Array.from({ length: n }, (_, node) => node);
  // Loads must rise along a route, so customers without demand share less than one extra unit.
  const weightless = demand.filter((amount) => amount === 0).length - 1;
  const q = demand.map((amount) => amount || 1 / (weightless + 1));
  const limit = capacity + weightless / (weightless + 1);

  const mip = new Mip("min");
  const x = nodes.map((i) => nodes.map((j) => (i === j ? -1 : mip.binary(distance(i, j)))));
  const u = nodes.map((i) => (i === 0 ? -1 : mip.continuous(0, q[i], limit)));
  for (const i of nodes) {
    const others = nodes.filter((j) => j !== i);
    const [least, most] = i === 0 ? [vehicles ?? 1, vehicles ?? n - 1] : [1, 1];
    const leaving = others.map((j) => x[i][j]);
    const entering = others.map((j) => x[j][i]);
    mip.row(least, most, leaving);
    mip.row(least, most, entering);
    for (const j of others) if (i > 0 && j > 0) mip.row(-Infinity, limit - q[j], [u[i], u[j], x[i][j]], [1, -1, limit]);
  }

  return {
    mip,
    solutionOf(values) {
      const after = (i: number): number[] => nodes.filter((j) => values[x[i][j]] > 0.5);
      const routes = after(0).map((first) => {
        const route: number[] = [];
        for (let stop = first; stop !== 0; [stop] = after(stop)) route.push(stop);
        return route;
      });
      return { routes };
    },
  };
}

if (import.meta.main) await runFormulation(formulate);
