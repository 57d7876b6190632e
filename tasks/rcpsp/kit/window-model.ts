import { Mip, type Random } from "../../../src/kit/index.ts";
import { workOf } from "./priorities.ts";
import { makespanOf, type Project } from "./project.ts";

/** A feasible schedule, cut in three: what is not named stays where it is. */
interface Cut {
  start: Int32Array;
  /** Free to run at any time from the first of their starts until a little after the last of their finishes. */
  window: number[];
  /** These may only move together. None of them precedes an activity of the other parts. */
  tail: Set<number>;
}

interface WindowModel {
  mip: Mip;
  /** The values that leave everything where it is. */
  start: Float64Array;
  startsOf(values: Float64Array): Int32Array;
}

/** A longer window offers only the times at which its activities now start or finish. */
const MAX_TIMES = 60;
/** How far its activities may move into the gaps of the tail, as a part of the window's length. */
const REACH = 0.3;

/** A place that an activity takes if `variable` is 1. */
interface Option {
  time: number;
  variable: number;
}

/**
 * The time-indexed model of a window. It gains most by pulling the tail forward. Failing that it pulls work forward,
 * with random weights, which gives the next window another schedule to try.
 */
export function windowModel(project: Project, { start, window, tail }: Cut, random: Random): WindowModel {
  const { durations, predecessors, successors } = project;
  const events = [...new Set(window.flatMap((activity) => [start[activity], start[activity] + durations[activity]]))];
  const [from, last] = [Math.min(...events), Math.max(...events)];
  const to = Math.max(last, Math.min(makespanOf(project, start) - 1, last + Math.floor(REACH * (last - from))));
  const times = to - from > MAX_TIMES ? events : Array.from({ length: to - from + 1 }, (_, step) => from + step);
  const stride = Math.ceil((to - from) / MAX_TIMES);

  const mip = new Mip("min");
  const fixed = mip.integer(0, 1, 1);
  const [stay, advance] = [mip.binary(0), mip.binary(-1)];
  mip.row(1, 1, [stay, advance]);
  const options = Array.from(start, (time, activity): Option[] => {
    if (!tail.has(activity)) return [{ time, variable: fixed }];
    if (time < stride) mip.fix(advance, 0);
    return [
      { time, variable: stay },
      { time: time - stride, variable: advance },
    ];
  });

  const work = workOf(project);
  const scale = (to - from) * window.reduce((total, activity) => total + work[activity], 0) || 1;
  for (const activity of window) {
    const weight = (work[activity] * random.next()) / scale;
    const settled = predecessors[activity].filter((earlier) => !window.includes(earlier));
    const ready = Math.max(...settled.map((earlier) => start[earlier] + durations[earlier]));
    const due = Math.min(to, ...successors[activity].filter((later) => tail.has(later)).map((later) => start[later]));
    options[activity] = times
      .filter((time) => time >= ready && time + durations[activity] <= due)
      .map((time) => ({ time, variable: mip.binary(weight * (time - from)) }));
    const choices = options[activity].map(({ variable }) => variable);
    mip.row(1, 1, choices);
  }
  addPrecedences(mip, project, options, from);
  addCapacities(mip, project, options, from - stride, to);

  const values = new Float64Array(mip.variableCount);
  values[stay] = 1;
  values[fixed] = 1;
  for (const activity of window) {
    for (const { time, variable } of options[activity]) values[variable] = Number(time === start[activity]);
  }
  return {
    mip,
    start: values,
    startsOf: (solved) =>
      Int32Array.from(options, (own) => own.filter(({ variable }) => solved[variable] > 0.5)[0].time),
  };
}

function addPrecedences(mip: Mip, { durations, successors }: Project, options: Option[][], origin: number): void {
  for (const [before, later] of successors.entries()) {
    const latestFinish = Math.max(...options[before].map(({ time }) => time)) + durations[before];
    for (const after of later) {
      if (options[after].every(({ time }) => time >= latestFinish)) continue;
      const terms = new Terms();
      for (const { time, variable } of options[after]) terms.add(variable, time - origin);
      for (const { time, variable } of options[before]) terms.add(variable, origin - time);
      terms.constrain(mip, durations[before], Infinity);
    }
  }
}

/** Use rises only where something starts. After `to`, only the tail runs, and it was feasible as a whole. */
function addCapacities(mip: Mip, project: Project, options: Option[][], from: number, to: number): void {
  const { durations, demands, capacities } = project;
  const near = options
    .flatMap((own, activity) => own.map((option) => ({ ...option, activity })))
    .filter(({ time, activity }) => time < to && time + durations[activity] > from);
  for (const moment of new Set(near.map(({ time }) => time))) {
    const running = near.filter(({ time, activity }) => time <= moment && moment < time + durations[activity]);
    for (const [resource, demand] of demands.entries()) {
      const terms = new Terms();
      for (const { variable, activity } of running) terms.add(variable, demand[activity]);
      terms.constrain(mip, -Infinity, capacities[resource]);
    }
  }
}

/** A row in which a variable may come up more than once. */
class Terms {
  readonly #coefficients = new Map<number, number>();

  add(variable: number, coefficient: number): void {
    if (coefficient !== 0) this.#coefficients.set(variable, (this.#coefficients.get(variable) ?? 0) + coefficient);
  }

  constrain(mip: Mip, lower: number, upper: number): void {
    mip.row(lower, upper, [...this.#coefficients.keys()], [...this.#coefficients.values()]);
  }
}
