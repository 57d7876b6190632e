import type { ParameterRange } from "../../../../src/kit/component.ts";
import { anneal, cooling, type Random, type Walk } from "../../../../src/kit/index.ts";
import { EMPTY } from "../board.ts";
import type { Coverage } from "../coverage.ts";
import { WeightingSearch } from "../weighting.ts";
import { coverageToImprove, defineComponent, finish } from "./shared.ts";

const growth: ParameterRange = {
  description: "What a short target's weight, at first 1, gains when no move helps it.",
  min: 0.01,
  max: 0.1,
  default: 0.02,
  integer: false,
};

const memory: ParameterRange = {
  description: "The part of the gained weight that is kept each time that the weights fade.",
  min: 0.5,
  max: 0.95,
  default: 0.75,
  integer: false,
};

export const targetWeighting = defineComponent({
  name: "targetWeighting",
  kind: "search",
  description:
    "Keeps the placement cheaper than the best, and shifts, adds or upgrades capacitors for one short target at a " +
    "time. Targets that stay short gain weight.",
  subgoal: "Meet every requirement with ever less.",
  parameters: { growth, memory },
  run(context, weighting) {
    const coverage = coverageToImprove(context);
    if (!coverage) return;
    anneal(context, new WeightingSearch(coverage, context.random, weighting), { floor: coverage.board.floor });
  },
});

/** The last temperature, in units of the board's rim. */
const COLD = 0.3;

/** Takes out this part of the price, beginning with the types that give least for theirs. */
function thin(coverage: Coverage, random: Random, part: number): void {
  const { board, held, occupied } = coverage;
  const goal = (1 - part) * coverage.price;
  const cells = random.shuffle(occupied.items.slice(0, occupied.size));
  for (const cell of cells.sort((one, other) => board.rates[held[other]] - board.rates[held[one]])) {
    if (coverage.price > goal && occupied.size > 1) coverage.put(cell, EMPTY);
  }
}

/** Shifts capacitors at random. What is tolerated is added shortfall, since the price stays the same. */
function shifting(coverage: Coverage, random: Random): Walk<Int8Array> {
  const { board, held, occupied } = coverage;
  const shifts = board.effects.map((_, type) => board.movesOf(type).filter(({ shift }) => shift !== 0));
  let best = coverage.placement();
  return {
    step(tolerance) {
      const cell = occupied.items[random.below(occupied.size)];
      const move = random.pick(shifts[held[cell]]);
      if (coverage.allows(cell, move)) {
        const limit = coverage.relief(cell, move) + tolerance;
        if (coverage.harm(cell, move, limit) <= limit) coverage.apply(cell, move);
      }
      return coverage.cost;
    },
    remember() {
      best = coverage.placement();
    },
    remembered: () => best,
  };
}

export const shortfallAnnealing = defineComponent({
  name: "shortfallAnnealing",
  kind: "search",
  description:
    "Takes out a few capacitors, anneals the positions of the rest towards the least total shortfall, completes the " +
    "placement, and goes on by weighting targets.",
  subgoal: "Rearrange the whole placement, then make it feasible for less.",
  parameters: {
    thinning: {
      description: "The part of the cost to take out.",
      min: 0.005,
      max: 0.04,
      default: 0.015,
      integer: false,
    },
    temperature: {
      description: "The typical shortfall accepted at first, in effects of the strongest type at the end of its reach.",
      min: 0.5,
      max: 1.5,
      default: 0.9,
      integer: false,
    },
    annealed: { description: "The part of the time for annealing.", min: 0.1, max: 0.6, default: 0.3, integer: false },
    growth,
    memory,
  },
  run(context, { thinning, temperature, annealed, ...weighting }) {
    const coverage = coverageToImprove(context);
    if (!coverage) return;
    const { rim, floor } = coverage.board;
    thin(coverage, context.random, thinning);
    anneal(context, shifting(coverage, context.random), {
      temperature: cooling(temperature * rim, COLD * rim),
      floor: coverage.price,
      seconds: annealed * context.secondsLeft(),
    });
    finish(context, coverage);
    anneal(context, new WeightingSearch(coverage, context.random, weighting), { floor });
  },
});
