import type { Countdown, Random } from "../../../src/kit/index.ts";
import { Circuit } from "./circuit.ts";
import { PlaceFinder } from "./places.ts";
import { NEIGHBOURS, type OrienteeringData } from "./problem.ts";

/** Each wave of insertions asks for this part of the best prize per length that the last one turned down. */
const RELAXATION = 0.8;

/** Adds nodes while they fit, roughly in the order of their prize per added length. */
export function fill(data: OrienteeringData, tour: number[], clock: Countdown): number[] {
  const { n, prize, limit } = data;
  const circuit = new Circuit(data, tour);
  const candidates = data.candidates(NEIGHBOURS);
  const finder = new PlaceFinder(circuit, candidates);
  const nodes = Array.from({ length: n }, (_, node) => node);

  /** Returns the best rate that it turned down. */
  const wave = (leastRate: number, everywhere: boolean): number => {
    let refused = 0;
    const queue = [...nodes];
    for (const node of queue) {
      if (circuit.has(node) || prize[node] === 0) continue;
      finder.lookNear(node);
      if (everywhere && clock.secondsLeft() > 0) finder.lookEverywhere(node);
      if (circuit.length + finder.detour > limit) continue;
      const rate = prize[node] / Math.max(0, finder.detour);
      if (rate < leastRate) refused = Math.max(refused, rate);
      else {
        circuit.insert(node, finder.before);
        queue.push(...candidates.nodes.subarray(node * candidates.width, (node + 1) * candidates.width));
      }
    }
    return refused;
  };
  for (const everywhere of [false, true]) {
    for (let rate = Infinity; rate > 0; ) rate = RELAXATION * wave(rate, everywhere);
  }
  return circuit.tour();
}

/** A tour through up to `count` random nodes, from which `fill` grows into parts that it would never head for. */
export function skeleton(data: OrienteeringData, random: Random, count: number): number[] {
  const { n, prize, limit } = data;
  const circuit = new Circuit(data, [0]);
  const finder = new PlaceFinder(circuit, data.candidates(NEIGHBOURS));
  for (let tries = 0; tries < n && circuit.size <= count; tries++) {
    const node = random.below(n);
    if (circuit.has(node) || prize[node] === 0) continue;
    finder.lookNear(node);
    finder.lookEverywhere(node);
    if (circuit.length + finder.detour <= limit) circuit.insert(node, finder.before);
  }
  return circuit.tour();
}
