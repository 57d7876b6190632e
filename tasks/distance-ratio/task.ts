import { geometryFamily } from "../../src/problems/geometry.ts";
import * as kit from "./kit/index.ts";
import { picture } from "./picture.ts";
import { verifier } from "./verify.ts";

const family = geometryFamily({
  family: "distance-ratio",
  sense: "min",
  least: 2,
  variants: {
    "distance-ratio-2d": {
      parameters: { dimensions: 2 },
      summary: (n) => `The least squared ratio of the longest to the shortest distance among ${n} points in the plane.`,
      solutionFormat: '`{"points": [[x, y], …]}` gives n distinct points, at any scale.',
    },
    "distance-ratio-3d": {
      parameters: { dimensions: 3 },
      summary: (n) => `The least squared ratio of the longest to the shortest distance among ${n} points in space.`,
      solutionFormat: '`{"points": [[x, y, z], …]}` gives n distinct points, at any scale.',
    },
  },
  verifier,
  picture,
  kit,
});

export default family.default;
export const { named } = family;
