import { Mip, type Neighbourhood } from "../../../src/kit/index.ts";
import { tourLength } from "../../tsp/kit/metric.ts";
import { Circuit, OUTSIDE } from "./circuit.ts";
import { PlaceFinder } from "./places.ts";
import { NEIGHBOURS, type OrienteeringContext } from "./problem.ts";

/** The most outsiders that one leg is offered, and the most nodes that an arc may pass over. */
const PER_LEG = 4;
const LONGEST_SKIP = 6;

interface Stop {
  node: number;
  isVisited: boolean;
  isOptional: boolean;
}

/**
 * Frees the `size` visited nodes that pay least and the `size` outsiders that would pay most. All keep their order
 * along the tour, so the model is a longest path under one knapsack row, and needs no subtour constraints.
 */
export function reselection(context: OrienteeringContext, tour: number[], size: number): Neighbourhood {
  const { distance, prize, limit } = context.data;
  const stops = lineUp(context, tour, size);
  const mip = new Mip("max");
  const arcs: { from: number; to: number; length: number }[] = [];
  const start: number[] = [];
  const leaving = stops.map((): number[] => []);
  const entering = stops.map((): number[] => []);
  let fixedLength = 0;
  for (let from = 0; from < stops.length - 1; from++) {
    if (!stops[from].isOptional && !stops[from + 1].isOptional) {
      fixedLength += distance(stops[from].node, stops[from + 1].node);
      continue;
    }
    let isOnTour = stops[from].isVisited;
    for (let to = from + 1; to <= from + 1 + LONGEST_SKIP; to++) {
      const { node, isVisited, isOptional } = stops[to];
      const arc = mip.binary(isOptional ? prize[node] : 0);
      arcs.push({ from, to, length: distance(stops[from].node, node) });
      leaving[from].push(arc);
      entering[to].push(arc);
      start.push(Number(isOnTour && isVisited));
      isOnTour &&= !isVisited;
      if (!isOptional) break;
    }
  }
  for (const [index, { isOptional }] of stops.entries()) {
    const [out, into] = [leaving[index], entering[index]];
    if (isOptional) mip.row(0, 0, [...out, ...into], [...out.map(() => 1), ...into.map(() => -1)]);
    else if (out.length > 0) mip.row(1, 1, out);
  }
  const lengths = arcs.map(({ length }) => length);
  mip.row(-Infinity, limit - fixedLength, [...arcs.keys()], lengths);

  return {
    mip,
    start,
    whole: size >= context.data.n,
    apply(values) {
      const isChosen = (stop: Stop, index: number): boolean =>
        !stop.isOptional || entering[index].some((arc) => values[arc] > 0.5);
      const chosen = stops
        .slice(0, -1)
        .filter(isChosen)
        .map(({ node }) => node);
      // With long distances the solver's tolerance can be worth a whole unit.
      if (tourLength(distance, chosen) <= limit) context.offer(chosen);
    },
  };
}

/** The tour from the depot back to it, with each chosen outsider on the leg where it costs least. */
function lineUp({ data, random }: OrienteeringContext, tour: number[], size: number): Stop[] {
  const { n, distance, prize } = data;
  const circuit = new Circuit(data, tour);
  const finder = new PlaceFinder(circuit, data.candidates(NEIGHBOURS));
  // Noise makes each call free other nodes.
  const rateOf = (node: number, length: number): number => ((1 + random.next()) * prize[node]) / Math.max(0.5, length);

  const insiders = tour.slice(1).map((node) => ({ node, rate: rateOf(node, circuit.saving(node)) }));
  insiders.sort((one, other) => one.rate - other.rate);
  const optional = new Set(insiders.slice(0, size).map(({ node }) => node));

  const outsiders: { node: number; before: number; rate: number }[] = [];
  for (let node = 1; node < n; node++) {
    if (circuit.has(node)) continue;
    finder.lookNear(node);
    if (finder.before !== OUTSIDE) outsiders.push({ node, before: finder.before, rate: rateOf(node, finder.detour) });
  }
  outsiders.sort((one, other) => other.rate - one.rate);
  const onLeg = new Map(tour.map((node): [number, number[]] => [node, []]));
  for (const { node, before } of outsiders.slice(0, size)) onLeg.get(before)?.push(node);

  const stops = [...onLeg].flatMap(([before, offered]) => {
    const progress = (node: number): number => distance(before, node) - distance(node, circuit.next[before]);
    const inOrder = offered.slice(0, PER_LEG).sort((one, other) => progress(one) - progress(other));
    return [
      { node: before, isVisited: true, isOptional: optional.has(before) },
      ...inOrder.map((node) => ({ node, isVisited: false, isOptional: true })),
    ];
  });
  return [...stops, stops[0]];
}
