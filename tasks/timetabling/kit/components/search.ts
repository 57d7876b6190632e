import type { ParameterRange } from "../../../../src/kit/component.ts";
import { anneal, cooling } from "../../../../src/kit/index.ts";
import { ExchangeWalk, penaltyScale } from "../search/walk.ts";
import type { Week } from "../week.ts";
import { defineComponent, leastPenalty, timetableToImprove } from "./shared.ts";

/** So high that no move pays it. */
const PROHIBITIVE_PRICE = 1e6;
/** A descent ends after this many fruitless tries for each pair of a lecture and a slot. */
const PATIENCE = 10;

const price: ParameterRange = {
  description: "The least that a clash costs while the search passes between timetables, in dearest single penalties.",
  min: 0.8,
  max: 4,
  default: 1.3,
  integer: false,
};

const chains: ParameterRange = {
  description: "The part of the blocked moves that take their whole Kempe chain along.",
  min: 0.3,
  max: 0.9,
  default: 0.6,
  integer: false,
};

const endTemperature: ParameterRange = {
  description: "The typical loss accepted at the end, in units of the smaller of the two penalty weights.",
  min: 0.06,
  max: 0.2,
  default: 0.13,
  integer: false,
};

function smallestWeight({ dayWeight, isolationWeight }: Week): number {
  return Math.min(dayWeight, isolationWeight) || Math.max(1, dayWeight, isolationWeight);
}

export const kempeDescent = defineComponent({
  name: "kempeDescent",
  kind: "descend",
  description:
    "Makes random moves, swaps and Kempe chains that break no rule and cost nothing, until none has gained for long.",
  subgoal: "Remove the penalties that single exchanges can remove.",
  parameters: {},
  run(context) {
    const { data, random } = context;
    const start = timetableToImprove(context);
    if (!start) return;
    const walk = new ExchangeWalk(data, start, random, { price: PROHIBITIVE_PRICE, chains: 1 });
    const { length } = walk.board.slotOf;
    for (let idle = 0; idle < PATIENCE * data.slots && context.secondsLeft() > 0; ) {
      const before = walk.board.cost;
      for (let step = 0; step < length; step++) walk.step(0);
      idle = walk.board.cost < before ? 0 : idle + 1;
    }
    if (walk.board.cost < Infinity) context.offer(walk.board.timetable());
  },
});

export const annealing = defineComponent({
  name: "annealing",
  kind: "search",
  description:
    "One long simulated annealing over moves, swaps and Kempe chains. Courses may clash on the way, at a price for " +
    "each pair that adapts to how often it does.",
  subgoal: "Reshape the timetable as a whole, then settle in a good optimum.",
  parameters: {
    startTemperature: {
      description: "The typical loss accepted at first, as a part of what misplacing one lecture costs.",
      min: 0.12,
      max: 0.5,
      default: 0.21,
      integer: false,
    },
    endTemperature,
    price,
    chains,
  },
  run(context, { startTemperature, endTemperature, ...habits }) {
    const { data, random } = context;
    const start = timetableToImprove(context);
    if (!start) return;
    anneal(context, new ExchangeWalk(data, start, random, habits), {
      temperature: cooling(startTemperature * penaltyScale(data), endTemperature * smallestWeight(data)),
      floor: leastPenalty(data),
    });
  },
});

export const reheating = defineComponent({
  name: "reheating",
  kind: "search",
  description:
    "Several annealings, each from the best timetable so far and cooler than the last, so that they keep more and " +
    "more of it.",
  subgoal: "Rework the best timetable without losing its frame.",
  parameters: {
    rounds: { description: "How many annealings share the time.", min: 2, max: 6, default: 3, integer: true },
    startTemperature: {
      description: "The typical loss accepted as the first begins, as a part of what misplacing one lecture costs.",
      min: 0.07,
      max: 0.25,
      default: 0.12,
      integer: false,
    },
    endTemperature,
    price,
    chains,
  },
  run(context, { rounds, startTemperature, endTemperature, ...habits }) {
    const { data, random } = context;
    const end = endTemperature * smallestWeight(data);
    const peak = cooling(startTemperature * penaltyScale(data), end);
    for (let round = 0; round < rounds; round++) {
      const start = timetableToImprove(context);
      if (!start) return;
      anneal(context, new ExchangeWalk(data, start, random, habits), {
        temperature: cooling(peak(round / (2 * rounds)), end),
        floor: leastPenalty(data),
        seconds: context.secondsLeft() / (rounds - round),
      });
    }
  },
});
