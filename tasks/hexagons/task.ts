import { geometryFamily } from "../../src/problems/geometry.ts";
import * as kit from "./kit/index.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

const family = geometryFamily({
  family: "hexagons",
  sense: "min",
  least: 1,
  variants: {
    hexagons: {
      parameters: {},
      summary: (n) => `The smallest regular hexagon that holds ${n} regular hexagons of side 1.`,
      solutionFormat:
        '`{"hexagons": [[x, y, angle], …]}` gives the centre of each of the n hexagons, and the direction of one of its vertices in radians.',
    },
  },
  verifier,
  picture,
  kit,
});

export default family.default;
export const { named } = family;
