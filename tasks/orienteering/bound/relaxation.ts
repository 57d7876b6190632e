import { Mip } from "../../../src/kit/index.ts";
import type { Edge } from "../../tsp/kit/graph/edges.ts";
import type { Orienteering } from "../kit/instance.ts";
import type { Cut } from "./separation.ts";

/** A tour of one customer uses its edge twice. */
const usesOf = (one: number, other: number): number => (one === 0 || other === 0 ? 2 : 1);

/**
 * Fischetti, Salazar-González and Toth's linear relaxation, on some of the edges. The variables are the n visits and
 * then the edges. The rows are the n degrees, the limit and then the cuts.
 */
export class Relaxation {
  readonly mip = new Mip("max");
  readonly cuts: Cut[] = [];
  readonly edges: Edge[];
  readonly #instance: Orienteering;

  constructor(instance: Orienteering, edges: Edge[]) {
    const { n, distance, prize, limit } = instance;
    this.#instance = instance;
    this.edges = edges;
    // The depot's visit may fall to 0, for the tour that stays there. Its prize is added in `price`.
    const degrees = Array.from(prize, (amount, node) => [this.mip.continuous(node > 0 ? amount : 0, 0, 1)]);
    for (const edge of edges) {
      const variable = this.mip.continuous(0, 0, usesOf(...edge));
      for (const end of edge) degrees[end].push(variable);
    }
    for (const terms of degrees)
      this.mip.row(
        0,
        0,
        terms,
        terms.map((variable) => (variable < n ? -2 : 1)),
      );
    this.mip.row(
      -Infinity,
      limit,
      edges.map((_, index) => n + index),
      edges.map((edge) => distance(...edge)),
    );
  }

  add(cut: Cut): void {
    const { nodes, witness } = cut;
    const crossing = [witness];
    for (const [index, [one, other]] of this.edges.entries()) {
      if (nodes.has(one) !== nodes.has(other)) crossing.push(this.#instance.n + index);
    }
    this.mip.row(
      -Infinity,
      0,
      crossing,
      crossing.map((variable) => (variable === witness ? 2 : -1)),
    );
    this.cuts.push(cut);
  }

  /**
   * The Lagrangian bound that these row prices give on the complete graph, which holds whatever they are, and the edges
   * that would gain at them, the most promising first.
   */
  price(duals: Float64Array): { bound: number; gaining: Edge[] } {
    const { n, distance, prize, limit } = this.#instance;
    const perLength = Math.max(0, duals[n]);
    const visitGain = prize.map((amount, node) => (node > 0 ? amount : 0) + 2 * duals[node]);
    const around = Array.from(prize, (): { nodes: Set<number>; price: number }[] => []);
    for (const [index, { nodes, witness }] of this.cuts.entries()) {
      const price = duals[n + 1 + index];
      if (!(price > 0)) continue;
      visitGain[witness] -= 2 * price;
      for (const node of nodes) around[node].push({ nodes, price });
    }
    const mostReward = around.map((cuts) => cuts.reduce((total, { price }) => total + price, 0));
    const reward = (inside: number, other: number): number =>
      around[inside].reduce((total, { nodes, price }) => (nodes.has(other) ? total : total + price), 0);

    let bound = visitGain.reduce((total, gain) => total + Math.max(0, gain), prize[0] + perLength * limit);
    const gaining: { edge: Edge; gain: number }[] = [];
    for (let other = 1; other < n; other++) {
      for (let one = 0; one < other; one++) {
        const cost = perLength * distance(one, other) + duals[one] + duals[other];
        if (cost >= mostReward[one] + mostReward[other]) continue;
        const gain = reward(one, other) + reward(other, one) - cost;
        if (gain > 0) bound += usesOf(one, other) * gain;
        if (gain > 1e-6) gaining.push({ edge: [one, other], gain });
      }
    }
    return { bound, gaining: gaining.sort((one, other) => other.gain - one.gain).map(({ edge }) => edge) };
  }
}
