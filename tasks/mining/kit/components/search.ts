import { countdown, type Iteration, iterate, type Random } from "../../../../src/kit/index.ts";
import { type Entrant, race } from "../../../../src/kit/race.ts";
import { sum } from "../../../../src/kit/sum.ts";
import { grow } from "../greedy.ts";
import type { Mine } from "../mine.ts";
import type { Pit } from "../pit.ts";
import type { Selection } from "../problem.ts";
import { ConeWalk } from "../walk.ts";
import { bestPit, defineComponent, startTemperature } from "./shared.ts";

/** The shortest run that tells a good place for the pit from a poor one. A sweep's cost grows with the arcs. */
function briefRun({ n, requires }: Mine): number {
  return 0.001 + 1e-7 * (n + requires.projects.length);
}

export const coneAnnealing = defineComponent({
  name: "coneAnnealing",
  kind: "search",
  description:
    "Simulated annealing that adds and removes small cones of projects under adaptive prices for the resources, in " +
    "rounds that each start from the best selection.",
  subgoal: "Find the best outline for the pit where it now lies.",
  parameters: {
    temperature: startTemperature(0.2),
    rounds: { description: "How many runs share the time.", min: 1, max: 12, default: 4, integer: true },
  },
  run(context, { temperature, rounds }) {
    const walk = new ConeWalk(bestPit(context), context.random);
    for (let left = rounds; left > 0 && context.secondsLeft() > 0; left--) {
      walk.pit.assign(context.best() ?? walk.pit.selected);
      walk.cool(context, { seconds: context.secondsLeft() / left, temperature });
    }
  },
});

const SEEDING_SAMPLES = 8;

export const pitRace = defineComponent({
  name: "pitRace",
  kind: "search",
  description:
    "Grows many pits from random deep cones and anneals each briefly, beside the best so far. The better part of the " +
    "field is annealed again for longer, until one is left (successive halving).",
  subgoal: "Find the best place for the pit, which local moves cannot change.",
  parameters: {
    temperature: startTemperature(0.3),
    survival: {
      description: "The part of the field that goes on.",
      min: 0.15,
      max: 0.5,
      default: 0.25,
      integer: false,
    },
  },
  run(context, { temperature, survival }) {
    const { data, random } = context;
    const pit = bestPit(context);
    const walk = new ConeWalk(pit, random);
    const empty = new Uint8Array(data.n);
    const entrant = (): Entrant<Uint8Array> => ({ state: pit.selected.slice(), cost: -pit.value });
    race(context, {
      briefRun: briefRun(data),
      survival,
      favourite: pit.value > 0 ? entrant() : undefined,
      run(selected, clock) {
        pit.assign(selected ?? empty);
        if (!selected) grow(pit, SEEDING_SAMPLES, random, countdown(clock.secondsLeft() / 4));
        walk.cool(context, { seconds: clock.secondsLeft(), temperature });
        return entrant();
      },
    });
  },
});

export const iteratedRelocation = defineComponent({
  name: "iteratedRelocation",
  kind: "search",
  description:
    "Iterated local search: forces a large cone into the pit, or cuts one out, anneals briefly, and keeps the result " +
    "if it is no worse.",
  subgoal: "Move whole flanks of the pit.",
  parameters: {
    temperature: startTemperature(0.3),
    strength: {
      description: "The largest cone that is forced, as a part of the selection's size.",
      min: 0.2,
      max: 1.5,
      default: 0.8,
      integer: false,
    },
  },
  run(context, { temperature, strength }) {
    const { data, random } = context;
    const pit = bestPit(context);
    const walk = new ConeWalk(pit, random);
    const [kept, best] = [pit.selected.slice(), pit.selected.slice()];
    // More time buys both more attempts and longer ones.
    const seconds = Math.sqrt(briefRun(data) * Math.max(briefRun(data), context.secondsLeft() / 20));
    const iteration: Iteration<Selection> = {
      cost: -pit.value,
      attempt() {
        forceCone(pit, strength, random);
        walk.cool(context, { seconds, temperature });
        return -pit.value;
      },
      accept: () => kept.set(pit.selected),
      reject: () => pit.assign(kept),
      remember: () => best.set(pit.selected),
      remembered: () => best,
    };
    iterate(context, iteration);
  },
});

const KICK_SAMPLES = 10;

/** Of a sample of cones, adds the most valuable, or removes the largest. */
function forceCone(pit: Pit, strength: number, random: Random): void {
  const size = sum(pit.selected);
  const limit = size > 0 ? Math.max(2, strength * size) : Infinity;
  const side = random.pick(pit.selected);
  let [best, bestValue] = [-1, -Infinity];
  for (let sample = 0; sample < KICK_SAMPLES; sample++) {
    const apex = pit.selected.indexOf(side, random.below(pit.mine.n));
    if (apex < 0 || !pit.gather(apex, limit)) continue;
    const value = side ? pit.coneSize : pit.coneValue;
    if (value > bestValue) [best, bestValue] = [apex, value];
  }
  if (best >= 0 && pit.gather(best)) pit.flipCone();
}
