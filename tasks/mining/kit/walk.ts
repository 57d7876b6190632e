import { anneal, cooling, type Random, type Walk } from "../../../src/kit/index.ts";
import { sum } from "../../../src/kit/sum.ts";
import { trim } from "./greedy.ts";
import type { Pit } from "./pit.ts";
import type { MiningContext, Selection } from "./problem.ts";

/** The penalty's curvature at the start and the end of a run, in typical values per squared typical cost. */
const STIFFNESS = [0.0005, 0.03] as const;
const END_TEMPERATURE = 0.015;
/** The part of the multiplier method's step that prices take after each sweep. */
const PRICE_STEP = 0.05;
/** The most projects in a cone, and the most blockers of its apex, in the narrowest of sweeps. */
const CONE_LIMIT = 8;
const REACH = 3;

interface Run {
  seconds: number;
  /** At the start, in typical values of a project. */
  temperature: number;
}

/**
 * Annealing by cone moves. Capacities are kept by an augmented Lagrangian (Hestenes and Powell): each resource has a
 * price, and a quadratic term holds the loads near the capacity. So the pit can grow here before it shrinks there.
 */
export class ConeWalk implements Walk<Selection> {
  readonly pit: Pit;
  readonly #prices: Float64Array;
  readonly #best: Uint8Array;
  readonly #random: Random;
  readonly #typicalValue: number;
  readonly #typicalCost: number;
  #stiffness = 0;
  #penalty = 0;
  #cost = Infinity;
  #cursor = 0;
  #reach = 0;
  #limit = 1;
  #meanPrice = 0;

  constructor(pit: Pit, random: Random) {
    const { n, resources, values, costs } = pit.mine;
    this.pit = pit;
    this.#random = random;
    this.#best = new Uint8Array(n);
    this.#typicalValue = values.reduce((total, value) => total + Math.abs(value), 0) / n || 1;
    this.#typicalCost = sum(costs) / costs.length || 1;
    this.#prices = new Float64Array(resources);
  }

  /** Cools from wherever the pit is, offers what it finds, and leaves the pit at the best that fitted. */
  cool(context: MiningContext, { seconds, temperature }: Run): void {
    const { pit } = this;
    const heat = cooling(temperature * this.#typicalValue, END_TEMPERATURE * this.#typicalValue);
    const stiffness = cooling(...STIFFNESS);
    const stiffenAndCool = (progress: number): number => {
      this.#stiffness = (stiffness(progress) * this.#typicalValue) / this.#typicalCost ** 2;
      this.#penalty = this.#penaltyWith(0);
      return heat(progress);
    };
    this.#cost = Infinity;
    if (anneal(context, this, { temperature: stiffenAndCool, seconds }) < Infinity) pit.assign(this.#best);
    trim(pit);
    context.offer(pit.selected);
  }

  step(tolerance: number): number {
    const { pit } = this;
    const apex = this.#nextApex();
    if (apex < 0 || !pit.gather(apex, this.#limit)) return this.#cost;
    const penalty = this.#penaltyWith(1);
    if (penalty - this.#penalty - pit.coneValue > tolerance) return this.#cost;
    pit.flipCone();
    this.#penalty = penalty;
    this.#cost = pit.fits() ? -pit.value : Infinity;
    return this.#cost;
  }

  remember(): void {
    this.#best.set(this.pit.selected);
  }

  remembered(): Selection {
    return this.#best;
  }

  /** The sweep's next project near the surface, or −1 at its end. */
  #nextApex(): number {
    const { blockers, selected } = this.pit;
    const { values } = this.pit.mine;
    const reach = this.#reach;
    for (let project = this.#cursor; project < blockers.length; project++) {
      if (blockers[project] > reach) continue;
      // A cone whose apex does not pay is worse than the same cone without it.
      if (blockers[project] > 0 && values[project] > this.#meanPrice === (selected[project] === 1)) continue;
      this.#cursor = project + 1;
      return project;
    }
    this.#beginSweep();
    return -1;
  }

  #beginSweep(): void {
    const { loads, mine } = this.pit;
    const prices = this.#prices;
    this.#meanPrice = 0;
    for (let resource = 0; resource < prices.length; resource++) {
      const step = PRICE_STEP * this.#stiffness * (loads[resource] - mine.capacity);
      prices[resource] = Math.max(0, prices[resource] + step);
      this.#meanPrice += prices[resource] * this.#typicalCost;
    }
    this.#penalty = this.#penaltyWith(0);
    this.#cursor = 0;
    // Large cones are dear to gather and seldom pay, so few sweeps try them.
    const scale = 1 / Math.sqrt(1 - this.#random.next());
    this.#reach = Math.floor(REACH * scale);
    this.#limit = CONE_LIMIT * scale;
  }

  #penaltyWith(cones: number): number {
    const { loads, coneLoads, mine } = this.pit;
    const prices = this.#prices;
    const stiffness = this.#stiffness;
    let total = 0;
    for (let resource = 0; resource < prices.length; resource++) {
      const price = prices[resource] + stiffness * (loads[resource] + cones * coneLoads[resource] - mine.capacity);
      if (price > 0) total += price * price;
    }
    return total / (2 * stiffness);
  }
}
