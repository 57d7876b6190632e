/** `heurevo/kit/circles`: the problem and its components. ../guide.md describes the rest. */
import type { Problem } from "../../../src/kit/index.ts";
import { configurationToImprove, defineComponent } from "../../../src/kit/packing/components.ts";
import { dot, type Geometry, piecesOf } from "../../../src/kit/packing/geometry.ts";
import { checkOffer } from "../../../src/kit/packing/problem.ts";
import { linearStep } from "../../../src/kit/packing/sequential.ts";
import { circlesGeometry, readCircles } from "./geometry.ts";

export * from "../../../src/kit/packing/index.ts";

export const problem: Problem<Geometry, Float64Array> = {
  sense: "max",
  read: (instance) => circlesGeometry(readCircles(instance)),
  objective(geometry, x) {
    checkOffer(geometry, x);
    if (x.some((value, variable) => variable % 3 === 2 && value < 0)) throw new Error("An offered radius is negative.");
    return -dot(geometry.prices, x);
  },
  copy: (x) => x.slice(),
  format: (x, geometry) => ({ ...(x.length % 3 > 0 && { width: x.at(-1) }), circles: piecesOf(x, geometry) }),
};

export const radiiLp = defineComponent({
  name: "radiiLp",
  kind: "solver",
  description: "Leaves the centres where they are, and has the solver choose the best radii for them. That is one LP.",
  subgoal: "Make the most of given centres.",
  parameters: {},
  async run(context) {
    const x = configurationToImprove(context);
    const { data } = context;
    const range = (variable: number): [number, number] => (variable % 3 === 2 ? [-x[variable], data.unit] : [0, 0]);
    context.offer((await linearStep(data, x, data.unit, range, context)) ?? x);
  },
});
