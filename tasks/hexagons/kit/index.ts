/** `heurevo/kit/hexagons`: the problem and its components. ../guide.md describes the rest. */
import type { Problem } from "../../../src/kit/index.ts";
import { dot, type Geometry, piecesOf, readPieces } from "../../../src/kit/packing/geometry.ts";
import { checkOffer } from "../../../src/kit/packing/problem.ts";
import { hexagonsGeometry } from "./geometry.ts";

export * from "../../../src/kit/packing/index.ts";

export const problem: Problem<Geometry, Float64Array> = {
  sense: "min",
  read: (instance) => hexagonsGeometry(readPieces(instance)),
  objective(geometry, x) {
    checkOffer(geometry, x);
    return dot(geometry.prices, geometry.mend(x));
  },
  copy: (x) => x.slice(),
  format: (x, geometry) => ({ hexagons: piecesOf(x, geometry) }),
};
