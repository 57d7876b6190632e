/** What every geometry task's kit exports. guide.md describes it. */
export {
  basinHopping,
  latticeStarts,
  multiStart,
  penaltyDescent,
  randomStarts,
  sequentialLp,
  symmetricStarts,
} from "./components.ts";
export { Energy, QUICK } from "./energy.ts";
export type { Geometry } from "./geometry.ts";
export { polish } from "./newton.ts";
