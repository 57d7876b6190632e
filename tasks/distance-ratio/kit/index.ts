/** `heurevo/kit/distance-ratio`: the problem and its components. ../guide.md describes the rest. */
import type { Problem } from "../../../src/kit/index.ts";
import { dot, type Geometry, piecesOf } from "../../../src/kit/packing/geometry.ts";
import { checkOffer } from "../../../src/kit/packing/problem.ts";
import { pointsGeometry, readPoints } from "./geometry.ts";

export * from "../../../src/kit/packing/index.ts";

export const problem: Problem<Geometry, Float64Array> = {
  sense: "min",
  read: (instance) => pointsGeometry(readPoints(instance)),
  objective(geometry, x) {
    checkOffer(geometry, x);
    return dot(geometry.prices, geometry.mend(x)) ** 2;
  },
  copy: (x) => x.slice(),
  format: (x, geometry) => ({ points: piecesOf(x, geometry) }),
};
