import type { Countdown } from "../../../../src/kit/index.ts";
import { candidateLists } from "../../../tsp/kit/graph/candidates.ts";
import { ActiveNodes, descend } from "../../../tsp/kit/moves/descent.ts";
import { linKernighanMoves } from "../../../tsp/kit/moves/lin-kernighan.ts";
import { Tour } from "../../../tsp/kit/moves/tour.ts";
import { NEIGHBOURS, type OrienteeringData } from "../problem.ts";

/** The same nodes in an order that Lin and Kernighan's search cannot shorten. */
export function shorten(data: OrienteeringData, nodes: number[], depth: number, clock: Countdown): number[] {
  const n = nodes.length;
  if (n <= 3) return nodes;
  const distance = (from: number, to: number): number => data.distance(nodes[from], nodes[to]);
  const axes = data.axes?.map((axis) => Float64Array.from(nodes, (node) => axis[node]));
  const candidates = candidateLists({ n, distance, axes })(NEIGHBOURS);
  const tour = new Tour([...nodes.keys()]);
  const active = new ActiveNodes(n);
  active.wake(tour.order);
  descend(active, linKernighanMoves({ tour, distance, candidates, active }, depth), clock);
  const order = Array.from(tour.order, (index) => nodes[index]);
  return [...order.splice(order.indexOf(0)), ...order];
}
