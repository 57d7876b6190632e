import { countdown } from "../../../src/kit/clock.ts";
import { prepareSolver } from "../../../src/kit/highs.ts";
import type { Prover } from "../../../src/problems/family.ts";
import type { Edge } from "../../tsp/kit/graph/edges.ts";
import { Relaxation } from "../bound/relaxation.ts";
import { separate } from "../bound/separation.ts";
import { problem } from "../kit/index.ts";

const FIRST_NEIGHBOURS = 8;
/** New edges cost the solver its basis, so they wait until they account for this part of the bound. */
const PRICING_SHARE = 0.002;

/** Cuts and prices in turn. Every round gives a bound for the complete graph, so it may stop at any time. */
export const prove: Prover = async (instance, { seconds }) => {
  const data = problem.read(instance);
  const { n } = data;
  const edges = new Map<number, Edge>();
  const include = ([one, other]: Edge): void => {
    edges.set(Math.min(one, other) * n + Math.max(one, other), [one, other]);
  };
  const { width, nodes } = data.candidates(FIRST_NEIGHBOURS);
  for (const [slot, other] of nodes.entries()) include([Math.floor(slot / width), other]);

  await prepareSolver(countdown(Infinity));
  const clock = countdown(seconds);
  let relaxation = new Relaxation(data, [...edges.values()]);
  let least = data.totalPrize;
  for (;;) {
    const { best, duals } = await relaxation.mip.solve(clock);
    if (!best || !duals) break;
    const { bound, gaining } = relaxation.price(duals);
    least = Math.min(least, Math.floor(bound + 1e-6));
    const cuts = separate(relaxation.edges, best.values.subarray(n), best.values.subarray(0, n));
    if (cuts.length === 0 || bound - data.prize[0] - best.objective > PRICING_SHARE * bound) {
      for (const edge of gaining.slice(0, 2 * n)) include(edge);
    }
    if (edges.size > relaxation.edges.length) {
      cuts.push(...relaxation.cuts.filter((_, index) => duals[n + 1 + index] > 0));
      relaxation = new Relaxation(data, [...edges.values()]);
    } else if (cuts.length === 0) break;
    for (const cut of cuts) relaxation.add(cut);
  }
  const origin = `linear relaxation with generalized subtour cuts, priced on the complete graph, within ${seconds} s`;
  return { value: least, origin: least < data.totalPrize ? origin : "the sum of all prizes" };
};
