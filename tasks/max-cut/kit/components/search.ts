import type { ParameterRange } from "../../../../src/kit/component.ts";
import { anneal } from "../../../../src/kit/index.ts";
import { Annealer } from "../annealer.ts";
import { crossover, differences } from "../crossover.ts";
import { type Cut, randomSides } from "../cut.ts";
import { tabuWalk } from "../tabu.ts";
import { cutToImprove, defineComponent } from "./shared.ts";

const hot: ParameterRange = {
  description: "The first temperature, in typical gains. A cut melts at about 0.4, so less keeps part of the start.",
  min: 0.25,
  max: 0.5,
  default: 0.35,
  integer: false,
};

const cold: ParameterRange = {
  description: "The last temperature, in typical gains. It falls linearly.",
  min: 0.02,
  max: 0.08,
  default: 0.05,
  integer: false,
};

export const annealing = defineComponent({
  name: "annealing",
  kind: "search",
  description: "Simulated annealing by sweeps over all vertices, with temperatures scaled to the weights.",
  subgoal: "Reshape the cut as a whole, then settle in a good optimum.",
  parameters: { hot, cold },
  run(context, parameters) {
    const cut = cutToImprove(context);
    if (cut) new Annealer(context).run(cut.side, parameters.hot, parameters.cold, context.secondsLeft());
  },
});

/** The part of the time for the first members, and the least time that is worth giving one, for each edge. */
const FOUNDING_SHARE = 0.35;
const LEAST_SECONDS_PER_EDGE = 4e-6;
/** A child is annealed for this part of a first member's time. */
const CHILD_SHARE = 0.4;
/** Cuts that differ in less than this part of the vertices compete for one place. */
const NICHE = 0.04;

/** The child takes the place of a member that is like it, or else of the worst, unless it is worse than that. */
function admit(population: Cut[], child: Cut): void {
  population.sort((one, other) => other.weight - one.weight);
  const twin = population.findIndex(({ side }) => differences(side, child.side).length <= NICHE * side.length);
  const rival = twin >= 0 ? twin : population.length - 1;
  if (child.weight >= population[rival].weight) population[rival] = child;
}

export const memeticAnnealing = defineComponent({
  name: "memeticAnnealing",
  kind: "search",
  description:
    "Anneals a population of cuts, then crosses pairs piece by piece, anneals each child from a low temperature, and " +
    "keeps the best cuts that are unlike each other.",
  subgoal: "Combine the good parts of several deep optima.",
  parameters: {
    members: {
      description: "The size of the population, if there is time to anneal so many well.",
      min: 6,
      max: 24,
      default: 12,
      integer: true,
    },
    reheat: { description: "A child's first temperature.", min: 0.12, max: 0.28, default: 0.2, integer: false },
    hot,
    cold,
  },
  run(context, { members, reheat, hot, cold }) {
    const { data, random } = context;
    const start = cutToImprove(context);
    if (!start) return;
    const annealer = new Annealer(context);
    const founding = FOUNDING_SHARE * context.secondsLeft();
    const size = Math.min(members, Math.floor(founding / (LEAST_SECONDS_PER_EDGE * data.weights.length)));
    // One slow cooling beats a population of hasty ones.
    if (size < 3) {
      annealer.run(start.side, hot, cold, context.secondsLeft());
      return;
    }
    const population = [start];
    while (context.secondsLeft() > 0 && population.every(({ weight }) => weight < data.ceiling)) {
      if (population.length <= size) {
        population.push(annealer.run(randomSides(data.n, random), hot, cold, founding / size));
        continue;
      }
      const [one, other] = random.shuffle(population);
      admit(population, annealer.run(crossover(one, other, random), reheat, cold, (CHILD_SHARE * founding) / size));
    }
  },
});

export const breakoutTabu = defineComponent({
  name: "breakoutTabu",
  kind: "search",
  description:
    "Tabu search that always moves the free vertex of the highest gain, found in buckets. When it stalls, it flips " +
    "random vertices of the best cut and goes on from there.",
  subgoal: "Search closely around the best cut.",
  parameters: {
    tenure: {
      description: "The longest that a moved vertex stays put, in steps for each vertex of the graph.",
      min: 0.04,
      max: 0.2,
      default: 0.1,
      integer: false,
    },
    jump: {
      description: "The part of the vertices that a breakout flips.",
      min: 0.05,
      max: 0.3,
      default: 0.15,
      integer: false,
    },
    patience: {
      description: "The steps without progress before a breakout, for each vertex.",
      min: 10,
      max: 200,
      default: 40,
      integer: true,
    },
  },
  run(context, settings) {
    const cut = cutToImprove(context);
    if (cut) anneal(context, tabuWalk(cut, context.random, settings), { floor: -context.data.ceiling });
  },
});
