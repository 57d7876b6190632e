import { anneal } from "../../../../src/kit/index.ts";
import { ExchangeWalk } from "../search/walk.ts";
import { chains, endTemperature, price, schedule, startTemperature } from "./heat.ts";
import { defineComponent, leastPenalty, linkedCourses, timetableToImprove } from "./shared.ts";

/** So high that no move pays it. */
const PROHIBITIVE_PRICE = 1e6;
/** A descent ends after this many fruitless tries for each pair of a lecture and a slot. */
const PATIENCE = 10;
/** A population is ranked after each stage, and this part of it is replaced. */
const STAGES = 16;
const TURNOVER = 0.2;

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

export const populationAnnealing = defineComponent({
  name: "populationAnnealing",
  kind: "search",
  description:
    "Several annealings that cool in step. From time to time the worst are replaced by copies of the best, as in " +
    'Aldous and Vazirani\'s "go with the winners".',
  subgoal: "Escape the luck of a single run, whose most entangled courses set early.",
  parameters: {
    breadth: {
      description: "The number of annealings, over the square root of the seconds that there are.",
      min: 0.5,
      max: 2,
      default: 1.1,
      integer: false,
    },
    startTemperature,
    endTemperature,
    price,
    chains,
  },
  run(context, { breadth, startTemperature, endTemperature, ...habits }) {
    const { data, random } = context;
    const start = timetableToImprove(context);
    if (!start) return;
    const heat = schedule(data, startTemperature, endTemperature);
    const floor = leastPenalty(data);
    const size = Math.ceil(breadth * Math.sqrt(context.secondsLeft()));
    const runs = Array.from({ length: size }, () => ({ walk: new ExchangeWalk(data, start, random, habits), best: 0 }));
    for (let stage = 0; stage < STAGES; stage++) {
      const temperature = (progress: number): number => heat((stage + progress) / STAGES);
      for (const [index, run] of runs.entries()) {
        const seconds = context.secondsLeft() / ((STAGES - stage) * size - index);
        run.best = anneal(context, run.walk, { temperature, floor, seconds });
        if (run.best <= floor || context.secondsLeft() <= 0) return;
      }
      // While it is hot, a run's cost says little about where it will end.
      if (stage < STAGES / 3) continue;
      runs.sort((one, other) => one.best - other.best);
      for (let rank = 0; rank < Math.round(TURNOVER * size); rank++) {
        runs[size - 1 - rank].walk = new ExchangeWalk(data, runs[rank].walk.board.timetable(), random, habits);
      }
    }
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
      default: 0.35,
      integer: false,
    },
    pace: {
      description: "The number of groups, over the square root of the seconds that there are.",
      min: 2,
      max: 20,
      default: 5,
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
