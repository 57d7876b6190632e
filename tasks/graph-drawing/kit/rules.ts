/** The rules and the objective, computed plainly. The searches keep their own sums. */
import type { Diagram, Edge } from "./diagram.ts";

/** The rows and the columns, of a layout or of a solution as it was reported. */
type Positions = ArrayLike<number>[];

const AXES = [0, 1];

/** How much room there is to spare if `first` is to stand before `second`. Negative if it does not. */
export function slack({ n, axes }: Diagram, layout: Positions, axis: number, first: number, second: number): number {
  return layout[axis][second] - layout[axis][first] - axes[axis].gap[first * n + second];
}

function separates(diagram: Diagram, layout: Positions, axis: number, one: number, other: number): boolean {
  return slack(diagram, layout, axis, one, other) >= 0 || slack(diagram, layout, axis, other, one) >= 0;
}

/** The least distance that the positions alone allow an edge on an axis. */
export function distance({ u, v, spans }: Edge, layout: Positions, axis: number): number {
  const offset = layout[axis][v] - layout[axis][u];
  return Math.max(0, spans[axis].behind - offset, spans[axis].ahead + offset);
}

/** Each rule that is broken, as the start of a sentence, with the offenders that end it. */
export function breaches(diagram: Diagram, layout: Positions): [rule: string, offenders: (string | number)[]][] {
  const { n, axes, edges } = diagram;
  const miscounted = layout.find(({ length }) => length !== n);
  if (miscounted) return [[`There is a position for each of the ${n} entities, but the count is`, [miscounted.length]]];
  const entities = [...Array(n).keys()];
  const outside = entities.filter((entity) =>
    axes.some(({ min, max }, axis) => !(layout[axis][entity] >= min[entity] && layout[axis][entity] <= max[entity])),
  );
  const overlapping = entities.flatMap((one) =>
    entities
      .filter((other) => one < other && !AXES.some((axis) => separates(diagram, layout, axis, one, other)))
      .map((other) => `${one} and ${other}`),
  );
  const tooLong = [...edges.keys()].filter((edge) =>
    AXES.some((axis) => distance(edges[edge], layout, axis) > edges[edge].spans[axis].most),
  );
  const rules: ReturnType<typeof breaches> = [
    ["Each entity stands in its window, but not entity", outside],
    ["Any two entities keep their gap on one axis, but not", overlapping],
    ["No edge is longer on an axis than its distance_ub, but the layout stretches edge", tooLong],
  ];
  return rules.filter(([, offenders]) => offenders.length > 0);
}

/** The objective of a feasible layout. The edges between two entities agree on the axis that separates them. */
export function costOf(diagram: Diagram, layout: Positions): number {
  const { n, axes, edges, centreWeight, leastDeviation } = diagram;
  const byPair = new Map<number, number[]>();
  for (const edge of edges) {
    const { u, v, weight, leastLength, spans } = edge;
    const pair = Math.min(u, v) * n + Math.max(u, v);
    const costs = (byPair.get(pair) ?? [0, 0]).map((sum, axis) => {
      if (!separates(diagram, layout, axis, u, v)) return Infinity;
      const length = Math.max(spans[axis].least, distance(edge, layout, axis)) + distance(edge, layout, 1 - axis);
      return sum + weight * Math.max(leastLength, length);
    });
    byPair.set(pair, costs);
  }
  let deviation = 0;
  for (const axis of AXES) {
    for (const [entity, anchor] of axes[axis].anchor.entries()) deviation += Math.abs(layout[axis][entity] - anchor);
  }
  const edgeCost = [...byPair.values()].reduce((sum, costs) => sum + Math.min(...costs), 0);
  return edgeCost + centreWeight * Math.max(leastDeviation, deviation);
}

/** No layout costs less. */
export function leastCost({ edges, centreWeight, leastDeviation }: Diagram): number {
  return edges.reduce((sum, { weight, leastLength }) => sum + weight * leastLength, centreWeight * leastDeviation);
}
