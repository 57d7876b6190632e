import type { ParameterRange } from "../../../../src/kit/component.ts";
import { anneal } from "../../../../src/kit/index.ts";
import { dispatchByWork } from "../dispatch.ts";
import { between, Elite } from "../elite.ts";
import { type JobShopContext, scheduleOf } from "../problem.ts";
import { TabuSearch } from "../tabu.ts";
import { defineComponent, startsToImprove } from "./shared.ts";

const tenure: ParameterRange = {
  description: "The least number of steps for which a move may not be undone. The most is twice that.",
  min: 3,
  max: 10,
  default: 5,
  integer: true,
};

/** A run ends after at least this many steps without gain for each operation, however short the time. */
const MIN_PATIENCE = 4;

interface Restarts {
  tenure: number;
  /** About how many runs the time should hold. */
  runs: number;
  /** Where the next run starts, given the last one and the part of the time that has passed. */
  next(search: TabuSearch, progress: number): ArrayLike<number>;
}

/** Tabu search from the best schedule, and again from wherever `next` says each time that it stalls. */
function searchWithRestarts(context: JobShopContext, { tenure, runs, next }: Restarts): void {
  const { data, random } = context;
  const start = startsToImprove(context);
  if (!start) return;
  const seconds = context.secondsLeft();
  const search = new TabuSearch(data, start, random, tenure);
  let patience = MIN_PATIENCE * data.operations;
  const step = (): number => {
    if (search.idleSteps < patience) search.step();
    else {
      const progress = 1 - context.secondsLeft() / seconds;
      // A run lasts about twice as long as its final stall.
      patience = Math.max(MIN_PATIENCE * data.operations, search.steps / Math.max(progress, 1e-3) / (2 * runs));
      if (search.idleSteps >= patience) search.restart(next(search, progress));
    }
    return search.graph.makespan;
  };
  const remember = (): Int32Array => search.graph.starts(start);
  anneal(context, { step, remember, remembered: () => scheduleOf(data, start) }, { floor: data.bound });
}

function randomSchedule({ data, random }: JobShopContext): Int32Array {
  return dispatchByWork(data, random, 0.8, 0.2);
}

export const tabuSearch = defineComponent({
  name: "tabuSearch",
  kind: "search",
  description:
    "Tabu search on the blocks of a critical path (N7, with estimated makespans). When it stalls, it starts again a " +
    "little way from its best schedule.",
  subgoal: "Search deeply around the best schedule.",
  parameters: {
    tenure,
    kick: {
      description: "The largest part of the way towards a random schedule that a restart goes.",
      min: 0.05,
      max: 0.5,
      default: 0.25,
      integer: false,
    },
  },
  run(context, { tenure, kick }) {
    const elite = new Elite(context.data);
    const next = ({ best }: TabuSearch): Float64Array => {
      elite.add(best);
      if (elite.members.length > 1) elite.dropOne(0);
      return between(elite.members[0].start, randomSchedule(context), kick * context.random.next());
    };
    searchWithRestarts(context, { tenure, runs: 100, next });
  },
});

const RUNS_PER_MEMBER = 20;
/** The elite stops growing after this part of the time, so that the rest is enough to relink it. */
const FOUNDING_SHARE = 0.25;

export const pathRelinking = defineComponent({
  name: "pathRelinking",
  kind: "search",
  description:
    "Keeps an elite of schedules from separate tabu searches, and starts each further search part of the way from one " +
    "member to another, after Peng, Lü and Cheng. Members must keep a distance, which shrinks to 0 as time runs out.",
  subgoal: "Combine what different good schedules have in common.",
  parameters: {
    tenure,
    members: {
      description: "The size of the elite. It stays smaller if the time is short for the instance.",
      min: 5,
      max: 20,
      default: 10,
      integer: true,
    },
    spacing: {
      description: "The distance that members must keep at first, as a part of that between unrelated ones.",
      min: 0.1,
      max: 0.8,
      default: 0.4,
      integer: false,
    },
  },
  run(context, { tenure, members, spacing }) {
    const { data, random } = context;
    const elite = new Elite(data);
    let spread: number | undefined;
    const next = ({ best }: TabuSearch, progress: number): ArrayLike<number> => {
      elite.add(best);
      const size = elite.members.length;
      if (spread !== undefined) elite.dropOne(spacing * spread * (1 - progress));
      else if (size < 2 || (size < members && progress < FOUNDING_SHARE)) return randomSchedule(context);
      else spread = elite.spread();
      const [from, to] = random.shuffle([...elite.members]);
      return between(from.start, to.start, 0.3 + 0.2 * random.next());
    };
    searchWithRestarts(context, { tenure, runs: RUNS_PER_MEMBER * members, next });
  },
});
