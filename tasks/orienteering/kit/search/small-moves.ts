import type { Random } from "../../../../src/kit/index.ts";
import { type Circuit, OUTSIDE } from "../circuit.ts";
import { NEIGHBOURS, type OrienteeringData } from "../problem.ts";
import type { Toll } from "./toll.ts";

/** Tries one random move, and makes it if the toll less the prize grows by no more than `tolerance`. */
export type Move = (tolerance: number) => void;

const LONGEST_SEGMENT = 3;

/** Adding, dropping or replacing a node, 2-opt and Or-opt: each between a visited node and one of its candidates. */
export function smallMoves(data: OrienteeringData, circuit: Circuit, toll: Toll, random: Random): Move {
  const { distance, prize } = data;
  const { width, nodes } = data.candidates(NEIGHBOURS);
  const { next, previous, members } = circuit;
  const segment = new Int32Array(LONGEST_SEGMENT);

  const drop = (node: number, tolerance: number): void => {
    if (node !== 0 && prize[node] + toll.of(circuit.length, -circuit.saving(node)) <= tolerance) circuit.remove(node);
  };

  const add = (node: number, before: number, tolerance: number): void => {
    if (toll.of(circuit.length, circuit.detour(node, before)) - prize[node] <= tolerance) circuit.insert(node, before);
  };

  const replace = (leaving: number, coming: number, tolerance: number): void => {
    const before = previous[leaving];
    const after = next[leaving];
    const change =
      distance(coming, before) + distance(coming, after) - distance(leaving, before) - distance(leaving, after);
    if (leaving === 0 || toll.of(circuit.length, change) + prize[leaving] - prize[coming] > tolerance) return;
    circuit.remove(leaving);
    circuit.insert(coming, before);
  };

  const twoOpt = (one: number, other: number, tolerance: number): void => {
    const afterOne = next[one];
    const afterOther = next[other];
    if (afterOne === other || afterOther === one) return;
    const change =
      distance(one, other) + distance(afterOne, afterOther) - distance(one, afterOne) - distance(other, afterOther);
    if (toll.of(circuit.length, change) <= tolerance) circuit.join(one, other);
  };

  /** Moves the `count` nodes that `links` lead through from `first` to one side of `target`, with `first` beside it. */
  const orOpt = (
    first: number,
    count: number,
    links: Int32Array,
    target: number,
    beside: number,
    tolerance: number,
  ): void => {
    let after = first;
    for (let index = 0; index < count; index++) {
      if (after === 0 || after === target || after === beside) return;
      segment[index] = after;
      after = links[after];
    }
    const last = segment[count - 1];
    const before = links === next ? previous[first] : next[first];
    const closing = distance(before, after) - distance(first, before) - distance(last, after);
    const opening = distance(first, target) + distance(last, beside) - distance(target, beside);
    if (toll.of(circuit.length, closing + opening) > tolerance) return;
    for (let index = 0; index < count; index++) circuit.remove(segment[index]);
    const isForward = next[target] === beside;
    for (let index = 0; index < count; index++) {
      circuit.insert(segment[isForward ? count - 1 - index : index], isForward ? target : beside);
    }
  };

  return (tolerance) => {
    const node = members[random.below(circuit.size)];
    // One draw gives the kind of move, two directions and the partner, of which near ones come up more often.
    const bits = random.below(2 ** 21);
    const kind = bits & 7;
    const isForward = (bits & 8) === 0;
    const links = bits & 16 ? next : previous;
    const partner = nodes[node * width + ((((bits >> 5) & 255) * (128 + (bits >> 14)) * width) >> 16)];
    if (kind === 0) drop(node, tolerance);
    else if (next[partner] === OUTSIDE) {
      if (kind < 3) replace(node, partner, tolerance);
      else add(partner, isForward ? node : previous[node], tolerance);
    } else if (kind <= LONGEST_SEGMENT) {
      orOpt(node, kind, links, partner, isForward ? next[partner] : previous[partner], tolerance);
    } else twoOpt(isForward ? node : previous[node], isForward ? partner : previous[partner], tolerance);
    circuit.commit();
  };
}
