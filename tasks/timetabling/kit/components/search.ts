import type { ParameterRange } from "../../../../src/kit/component.ts";
import { anneal, cooling } from "../../../../src/kit/index.ts";
import { ExchangeWalk, penaltyScale } from "../search/walk.ts";
import type { Week } from "../week.ts";
import { defineComponent, leastPenalty, linkedCourses, timetableToImprove } from "./shared.ts";

/** So high that no move pays it. */
const PROHIBITIVE_PRICE = 1e6;
/** A descent ends after this many fruitless tries for each pair of a lecture and a slot. */
const PATIENCE = 10;
/** The part of a run that the quench takes. */
const QUENCH = 0.12;

const price: ParameterRange = {
  description: "The least that a clash costs while the search passes between timetables, in dearest single penalties.",
  min: 0.8,
  max: 4,
  default: 1.6,
  integer: false,
};

const chains: ParameterRange = {
  description: "The part of the blocked moves that take their whole Kempe chain along.",
  min: 0.3,
  max: 0.9,
  default: 0.6,
  integer: false,
};

const startTemperature: ParameterRange = {
  description: "The typical loss accepted at first, as a part of what misplacing one lecture costs.",
  min: 0.12,
  max: 0.5,
  default: 0.26,
  integer: false,
};

const endTemperature: ParameterRange = {
  description: "The same before the final quench, in units of the smaller of the two penalty weights.",
  min: 0.15,
  max: 0.35,
  default: 0.24,
  integer: false,
};

/** Little is gained once a timetable has set, so the last, cold stretch is passed quickly. */
function schedule(week: Week, start: number, end: number): (progress: number) => number {
  const { dayWeight, isolationWeight } = week;
  const setting = end * (Math.min(dayWeight, isolationWeight) || Math.max(1, dayWeight, isolationWeight));
  const slow = cooling(start * penaltyScale(week), setting);
  const quench = cooling(setting, setting / 3);
  return (progress) => (progress < 1 - QUENCH ? slow(progress / (1 - QUENCH)) : quench(1 - (1 - progress) / QUENCH));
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
    startTemperature,
    endTemperature,
    price,
    chains,
  },
  run(context, { startTemperature, endTemperature, ...habits }) {
    const { data, random } = context;
    const start = timetableToImprove(context);
    if (!start) return;
    anneal(context, new ExchangeWalk(data, start, random, habits), {
      temperature: schedule(data, startTemperature, endTemperature),
      floor: leastPenalty(data),
    });
  },
});

export const groupAnnealing = defineComponent({
  name: "groupAnnealing",
  kind: "search",
  description:
    "Anneals one group of linked courses at a time while the others stand still, and keeps each result that is no " +
    "worse. A lucky run in one part of the timetable is then not lost to an unlucky one in another.",
  subgoal: "Improve the best timetable part by part.",
  parameters: {
    group: {
      description: "The mean part of the courses in a group.",
      min: 0.15,
      max: 0.5,
      default: 0.25,
      integer: false,
    },
    pace: {
      description: "The number of groups, over the square root of the seconds that there are.",
      min: 3,
      max: 30,
      default: 10,
      integer: false,
    },
    startTemperature,
    endTemperature,
    price,
    chains,
  },
  run(context, { group, pace, startTemperature, endTemperature, ...habits }) {
    const { data, random } = context;
    let timetable = timetableToImprove(context);
    const temperature = schedule(data, startTemperature, endTemperature);
    const floor = leastPenalty(data);
    for (let left = Math.ceil(pace * Math.sqrt(context.secondsLeft())); timetable && left > 0; left--) {
      const movable = linkedCourses(data, Math.ceil((0.5 + random.next()) * group * data.courses.length), random);
      const walk: ExchangeWalk = new ExchangeWalk(data, timetable, random, { ...habits, movable });
      const before = walk.board.cost;
      const best = anneal(context, walk, { temperature, floor, seconds: context.secondsLeft() / left });
      if (best <= floor || context.secondsLeft() <= 0) return;
      // Taking an equal end state lets the timetable drift across plateaus.
      if (walk.board.cost <= Math.min(before, best)) timetable = walk.board.timetable();
      else if (best < before) timetable = walk.remembered();
    }
  },
});
