/** The components that all geometry tasks share. */
import { type Component, componentsOf, type ParameterRange } from "../component.ts";
import { Energy, QUICK } from "./energy.ts";
import type { Geometry, PackingContext } from "./geometry.ts";
import { hop } from "./hopping.ts";
import { polish } from "./newton.ts";
import { polishLinearly } from "./sequential.ts";
import { latticeStart, randomStart, type Start, symmetricStart } from "./starts.ts";

export const defineComponent = componentsOf<Geometry, Float64Array>();

const softness: ParameterRange = {
  description: "How deeply pieces may overlap while they settle, as a part of their size. Softer ones rearrange more.",
  min: 0.005,
  max: 0.15,
  default: 0.04,
  integer: false,
};

/** The best configuration so far, or else a plain lattice, which is offered. */
export function configurationToImprove(context: PackingContext): Float64Array {
  const { data, random } = context;
  const x = context.best() ?? data.mend(latticeStart(data, random));
  context.offer(x);
  return x;
}

function settle(context: PackingContext, energy: Energy, x: Float64Array, depth: number): void {
  energy.relax(x, depth, QUICK, context);
  // Pieces that had no time to part may still lie on one spot, which no spreading mends.
  if (context.secondsLeft() > 0) context.offer(polish(context.data, energy, x, context));
}

function construction(
  name: string,
  start: Start,
  from: string,
): Component<Geometry, Float64Array, "starts" | "softness"> {
  return {
    name,
    kind: "construct",
    description: `Starts several times from ${from}, and lets the pieces settle.`,
    subgoal: "Have a dense first configuration.",
    parameters: { starts: { description: "How many starts.", min: 1, max: 100, default: 10, integer: true }, softness },
    run(context, parameters) {
      configurationToImprove(context);
      const energy = new Energy(context.data);
      for (let count = 0; count < parameters.starts && context.secondsLeft() > 0; count++) {
        settle(context, energy, start(context.data, context.random), parameters.softness);
      }
    },
  };
}

export const latticeStarts = construction("latticeStarts", latticeStart, "a patch of a close-packed lattice");
export const symmetricStarts = construction(
  "symmetricStarts",
  symmetricStart,
  "random pieces and their symmetric images",
);
export const randomStarts = construction("randomStarts", randomStart, "random places");

export const penaltyDescent = defineComponent({
  name: "penaltyDescent",
  kind: "descend",
  description:
    "Softens the pieces, minimizes their squared overlaps under pressure by L-BFGS, hardens them in stages, and closes " +
    "the active contacts by Newton's method.",
  subgoal: "Reach the nearest local optimum, to full precision.",
  parameters: { softness },
  run(context, parameters) {
    settle(context, new Energy(context.data), configurationToImprove(context), parameters.softness);
  },
});

export const basinHopping = defineComponent({
  name: "basinHopping",
  kind: "search",
  description:
    "Shakes a region, or removes a piece and reinserts it in a vacancy, and lets all settle again. A run that has " +
    "stalled is given up for a fresh start.",
  subgoal: "Find the best arrangement among the many local optima.",
  parameters: {
    patience: {
      description: "Hops without a gain, for each piece, before a fresh start.",
      min: 2,
      max: 100,
      default: 15,
      integer: true,
    },
    temperature: {
      description: "The typical loss accepted, as a part of the objective.",
      min: 1e-5,
      max: 3e-3,
      default: 4e-4,
      integer: false,
    },
    reinsertion: {
      description: "The share of hops that reinsert a piece.",
      min: 0,
      max: 0.9,
      default: 0.4,
      integer: false,
    },
    strength: {
      description: "How far a shake moves a piece, in radii.",
      min: 0.15,
      max: 1,
      default: 0.5,
      integer: false,
    },
    softness,
  },
  run(context, { patience, ...parameters }) {
    const starts = [randomStart, symmetricStart, latticeStart];
    hop(context, configurationToImprove(context), { ...parameters, starts, patience: patience * context.data.pieces });
  },
});

export const multiStart = defineComponent({
  name: "multiStart",
  kind: "search",
  description:
    "Lets thousands of fresh starts settle, half of them symmetric, and polishes those that promise a new best.",
  subgoal: "Find arrangements that lie in narrow basins, as symmetric ones often do.",
  parameters: { softness },
  run(context, parameters) {
    const starts = [symmetricStart, symmetricStart, latticeStart, randomStart];
    const noHops = { patience: 0, temperature: 0, reinsertion: 0, strength: 0 };
    hop(context, configurationToImprove(context), { ...parameters, ...noHops, starts });
  },
});

export const sequentialLp = defineComponent({
  name: "sequentialLp",
  kind: "solver",
  description:
    "Has the solver move all pieces under the linearized contacts, in a shrinking trust region. It stops when that is spent.",
  subgoal: "Gain the last digits.",
  parameters: {
    radius: { description: "The first trust region, in radii.", min: 1e-5, max: 0.1, default: 1e-3, integer: false },
  },
  async run(context, { radius }) {
    context.offer(await polishLinearly(context.data, configurationToImprove(context), radius, context));
  },
});
