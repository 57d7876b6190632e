import { geometryFamily } from "../../src/problems/geometry.ts";
import * as kit from "./kit/index.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

const family = geometryFamily({
  family: "circles",
  sense: "max",
  least: 1,
  variants: {
    "circles-square": {
      parameters: { container: "square" },
      summary: (n) => `The largest sum of the radii of ${n} circles in the unit square.`,
      solutionFormat:
        '`{"circles": [[x, y, r], …]}` gives the centre and radius of each of the n circles, in [0, 1] × [0, 1].',
    },
    "circles-rectangle": {
      parameters: { container: "rectangle" },
      summary: (n) => `The largest sum of the radii of ${n} circles in a rectangle of perimeter 4.`,
      solutionFormat:
        '`{"width": w, "circles": [[x, y, r], …]}` gives the centre and radius of each of the n circles, in [0, w] × [0, 2 − w].',
    },
  },
  verifier,
  picture,
  kit,
});

export default family.default;
export const { named } = family;
