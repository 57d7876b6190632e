import { componentsOf, type ParameterRange } from "../../../../src/kit/component.ts";
import { USUAL_WALK } from "../moves/walk.ts";
import type { MipData } from "../problem.ts";

export const defineComponent = componentsOf<MipData, Float64Array>();

export const regionSize: ParameterRange = {
  description: "How many integer variables are free at first. It adapts to what the solver can do in its time.",
  min: 20,
  max: 400,
  default: 80,
  integer: true,
};

export const radius: ParameterRange = {
  description: "How many integer variables may change at first. It adapts to what the solver can do in its time.",
  min: 4,
  max: 30,
  default: 10,
  integer: true,
};

export const gapShare: ParameterRange = {
  description: "The share of the gap that the next solution must close. It halves when none is found.",
  min: 0.01,
  max: 0.3,
  default: 0.1,
  integer: false,
};

export const walkParameters: Record<keyof typeof USUAL_WALK, ParameterRange> = {
  samples: {
    description: "Moves that are scored for each step.",
    min: 30,
    max: 150,
    default: USUAL_WALK.samples,
    integer: true,
  },
  pairs: {
    description: "How many of the best moves are also tried with a second move that mends what they break.",
    min: 2,
    max: 10,
    default: USUAL_WALK.pairs,
    integer: true,
  },
  flat: {
    description: "What a violated row costs however small the violation, in units of its typical coefficient.",
    min: 0,
    max: 0.6,
    default: USUAL_WALK.flat,
    integer: false,
  },
};
