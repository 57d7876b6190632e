import { type Countdown, countdown } from "../../../src/kit/index.ts";
import type { Prover } from "../../../src/problems/family.ts";
import { problem } from "../kit/index.ts";
import { Selection } from "../kit/selection.ts";
import { makespanOf, type Shop } from "../kit/shop.ts";
import { Layer, Tree } from "../kit/tree.ts";
import { Solution } from "../verify.ts";

/** Whether depth-first search shows, in the time given, that no order has a makespan below `limit`. */
function refutes(shop: Shop, order: Int32Array, limit: number, clock: Countdown): boolean {
  const { jobs, machines } = shop;
  const tree = new Tree(shop, { order, from: 0, to: jobs }, limit, 0);
  const selection = new Selection(jobs);
  const layers = [new Layer(1, jobs, machines)];
  tree.plant(layers[0]);
  const isBarren = (depth: number, node: number): boolean => {
    const free = jobs - depth;
    if (free === 0 || clock.secondsLeft() === 0) return false;
    selection.clear(free);
    tree.branch(layers[depth], node, free, selection);
    layers[depth + 1] ??= new Layer(free, jobs, machines);
    const children = layers[depth + 1];
    for (children.size = 0; children.size < selection.size; ) {
      tree.grow(layers[depth], selection.items[children.size], free, children);
    }
    for (let child = 0; child < children.size; child++) if (!isBarren(depth + 1, child)) return false;
    return true;
  };
  return isBarren(0, 0);
}

/** Bisects between the one-machine bound and the best makespan. A try that fails costs a fifth of the time left. */
export const prove: Prover = async (instance, { best, seconds }) => {
  const shop = problem.read(instance);
  const order = Int32Array.from(Solution.parse(best).order);
  const clock = countdown(seconds);
  let proven = shop.bound;
  for (let hope = makespanOf(shop, order); proven < hope; ) {
    const limit = Math.ceil((proven + hope) / 2);
    if (refutes(shop, order, limit, countdown(clock.secondsLeft() / 5))) proven = limit;
    else hope = limit - 1;
  }
  return { value: proven, origin: `branch and bound from both ends, on one-machine bounds, within ${seconds} s` };
};
