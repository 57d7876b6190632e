import { anneal } from "../../../../src/kit/index.ts";
import { latestStartRule, sampleList } from "../priorities.ts";
import type { RcpspContext } from "../problem.ts";
import { blankSchedule, type Schedule, Scheduler } from "../scheduler.ts";
import { PeakCrossover } from "../search/crossover.ts";
import { shift } from "../search/moves.ts";
import { Population } from "../search/population.ts";
import { defineComponent, scheduleToImprove } from "./shared.ts";

const FOUNDERS_GREED = 0.3;
const FEWEST_MEMBERS = 4;
const USUAL_ACTIVITIES = 100;

/** The schedule in hand and sampled ones: fewer for a larger project, and more for more time. */
function found(context: RcpspContext, scheduler: Scheduler, first: Schedule, members: number): Population {
  const affordable = Math.sqrt(context.secondsLeft()) * Math.min(1, USUAL_ACTIVITIES / context.data.n) ** 1.5;
  const size = Math.max(FEWEST_MEMBERS, members * affordable);
  const priorities = scheduler.projects.map(latestStartRule);
  const founders = [first];
  while (founders.length < size && context.secondsLeft() > 0) {
    const direction = founders.length % 2;
    const list = sampleList(scheduler.projects[direction], priorities[direction], FOUNDERS_GREED, context.random);
    scheduler.schedule(list, direction);
    scheduler.justify();
    founders.push(scheduler.save());
  }
  return new Population(founders);
}

export const geneticSearch = defineComponent({
  name: "geneticSearch",
  kind: "search",
  description:
    "Breeds schedules by putting a stretch in which one parent uses the resources well into the other, and justifies " +
    "each child. Members must differ by a distance that shrinks as the time runs out.",
  subgoal: "Combine the well-packed parts of many schedules into a near-optimal one.",
  parameters: {
    members: {
      description: `The population for ${USUAL_ACTIVITIES} activities and one second. It grows with the root of the time.`,
      min: 20,
      max: 60,
      default: 35,
      integer: true,
    },
    spacing: {
      description: "How far apart members must be at first, as a part of the founders' mean distance.",
      min: 0.05,
      max: 0.3,
      default: 0.15,
      integer: false,
    },
    shifts: { description: "The most activities moved in a child.", min: 1, max: 4, default: 2, integer: true },
  },
  run(context, { members, spacing, shifts }) {
    const { data, random } = context;
    const scheduler = new Scheduler(data);
    const first = scheduleToImprove(context, scheduler);
    if (!first) return;
    const seconds = context.secondsLeft();
    const population = found(context, scheduler, first, members);
    const radius = spacing * population.spread();
    const crossover = new PeakCrossover(data, random);
    const best = new Int32Array(data.n);
    let spare = blankSchedule(data.n);
    let child = spare;

    const step = (): number => {
      const direction = random.below(2);
      const list = crossover.cross(random.pick(population.members), random.pick(population.members), direction);
      for (let left = random.below(shifts + 1); left > 0; left--) {
        shift(scheduler.projects[direction], list, random.below(data.n), random);
      }
      scheduler.schedule(list, direction);
      if (scheduler.justify() > population.worst) return Infinity;
      child = scheduler.save(spare);
      spare = population.admit(child, (radius * context.secondsLeft()) / seconds);
      return child.makespan;
    };
    anneal(context, { step, remember: () => best.set(child.start), remembered: () => best }, { floor: data.bound });
  },
});
