import { type Countdown, countdown, elapsed } from "./clock.ts";
import { prepareSolver, solverFits } from "./highs.ts";
import type { Mip, SolveOptions } from "./mip.ts";

/** A part of a solution, set free as a small model. */
export interface Neighbourhood extends Pick<SolveOptions, "start" | "highs"> {
  mip: Mip;
  /** Takes in the best values that the solver found, and offers the solution that they give. */
  apply(values: Float64Array): void;
  /** Whether nothing was left fixed, so that solving this model ends the search. */
  whole?: boolean;
}

interface NeighbourhoodSearch {
  /** How much is set free at first, in whatever unit `open` counts. */
  size: number;
  /** The least and the most that may be set free. */
  range: [min: number, max: number];
  /** The solver's time for one neighbourhood. */
  seconds: number;
  /** Sets about `size` free. Returning nothing ends the search. */
  open(size: number): Neighbourhood | undefined;
}

const GROWTH = 1.15;
const SHRINKAGE = 0.75;
/** A neighbourhood that was solved in less than this part of its time was too small. */
const EASY = 0.3;

/** Large-neighbourhood search with the solver. Neighbourhoods grow while they are easy, and shrink when unsolved. */
export async function searchNeighbourhoods(clock: Countdown, search: NeighbourhoodSearch): Promise<void> {
  const [min, max] = search.range;
  let size = search.size;
  while (solverFits(clock)) {
    size = Math.min(max, Math.max(min, size));
    const neighbourhood = search.open(Math.round(size));
    if (!neighbourhood) return;
    const { mip, start, highs, whole } = neighbourhood;
    // Loading HiGHS, at first and after it was cut off, is not the neighbourhood's time.
    await prepareSolver(clock);
    const began = elapsed();
    const { status, best } = await mip.solve(countdown(Math.min(search.seconds, clock.secondsLeft())), {
      start,
      highs,
    });
    const taken = elapsed() - began;
    if (best) neighbourhood.apply(best.values);
    if (status === "stopped") size *= SHRINKAGE;
    else if (whole) return;
    else if (taken < EASY * search.seconds) size *= GROWTH;
  }
}
