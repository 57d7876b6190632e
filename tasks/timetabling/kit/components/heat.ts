/** What the annealing components share. */
import type { ParameterRange } from "../../../../src/kit/component.ts";
import { cooling } from "../../../../src/kit/index.ts";
import { penaltyScale } from "../search/walk.ts";
import type { Week } from "../week.ts";

/** The part of a run that the quench takes. */
const QUENCH = 0.12;

export const price: ParameterRange = {
  description: "The least that a clash costs while the search passes between timetables, in dearest single penalties.",
  min: 0.8,
  max: 4,
  default: 1.6,
  integer: false,
};

export const chains: ParameterRange = {
  description: "The part of the blocked moves that take their whole Kempe chain along.",
  min: 0.3,
  max: 0.9,
  default: 0.6,
  integer: false,
};

export const startTemperature: ParameterRange = {
  description: "The typical loss accepted at first, as a part of what misplacing one lecture costs.",
  min: 0.12,
  max: 0.6,
  default: 0.33,
  integer: false,
};

export const endTemperature: ParameterRange = {
  description: "The same before the final quench, in units of the smaller of the two penalty weights.",
  min: 0.15,
  max: 0.35,
  default: 0.22,
  integer: false,
};

/** Little is gained once a timetable has set, so the last, cold stretch is passed quickly. */
export function schedule(week: Week, start: number, end: number): (progress: number) => number {
  const { dayWeight, isolationWeight } = week;
  const setting = end * (Math.min(dayWeight, isolationWeight) || Math.max(1, dayWeight, isolationWeight));
  const slow = cooling(start * penaltyScale(week), setting);
  const quench = cooling(setting, setting / 3);
  return (progress) => (progress < 1 - QUENCH ? slow(progress / (1 - QUENCH)) : quench(1 - (1 - progress) / QUENCH));
}
