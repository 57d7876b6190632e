import type { Countdown } from "../../../src/kit/index.ts";
import { Selection } from "./selection.ts";
import type { Shop, Window } from "./shop.ts";
import { Layer, Tree } from "./tree.ts";

const MAX_BYTES = 128e6;
/** About a millisecond's work, in jobs times machines. */
const CELLS_PER_CLOCK_READING = 100_000;
/** Making a node takes about as long as bounding this many children. */
const NODE_EFFORT = 4;

export interface Beam {
  /** How many nodes are kept at each depth. The beam narrows if it would not finish in time. */
  width: number;
  /** Only makespans below this are sought. */
  limit: number;
  /** How much idle machines count against a node, beside its bound. */
  idleWeight: number;
}

export interface BeamResult {
  /** The best whole order found below the limit. */
  order?: Int32Array;
  /** Whether no node was dropped for lack of room or time, so that the window holds nothing better. */
  exhaustive: boolean;
}

/** One pass of beam search over the orders of a window. */
export function searchBeam(shop: Shop, window: Window, beam: Beam, clock: Countdown): BeamResult {
  const count = window.to - window.from;
  const width = Math.ceil(Math.min(beam.width, MAX_BYTES / (4 * count + 32 * shop.machines)));
  const tree = new Tree(shop, window, beam.limit, beam.idleWeight);
  const selection = new Selection(width);
  let [layer, next] = [new Layer(width, count, shop.machines), new Layer(width, count, shop.machines)];
  tree.plant(layer);

  const seconds = clock.secondsLeft();
  const nodesPerReading = Math.ceil(CELLS_PER_CLOCK_READING / (count * shop.machines));
  const isLate = (node: number): boolean => node % nodesPerReading === 0 && clock.secondsLeft() === 0;
  let effort = 0;
  let exhaustive = true;
  for (let free = count; free > 0; free--) {
    const left = clock.secondsLeft();
    // The pace is not known until a little of the time has passed.
    const pace = left < 0.95 * seconds ? effort / (seconds - left) : Infinity;
    const affordable = (0.95 * pace * left) / (free * (free / 2 + NODE_EFFORT));
    selection.clear(free > 1 && affordable >= 1 ? Math.min(width, Math.floor(affordable)) : 1);
    for (let node = 0; node < layer.size; node++) {
      if (isLate(node)) return { exhaustive: false };
      tree.branch(layer, node, free, selection);
    }
    if (selection.size === 0) return { exhaustive };
    if (free > 1 && selection.overflowed) exhaustive = false;
    effort += layer.size * (free + NODE_EFFORT);
    for (next.size = 0; next.size < selection.size; ) {
      if (isLate(next.size)) return { exhaustive: false };
      tree.grow(layer, selection.items[next.size], free, next);
    }
    [layer, next] = [next, layer];
  }
  const order = window.order.slice();
  order.set(layer.jobs.subarray(0, count), window.from);
  return { order, exhaustive };
}
