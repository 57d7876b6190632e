/** The methods that have the solver search near the best solution. */
import { prepareSolver } from "../../../../src/kit/highs.ts";
import type { Method } from "../method.ts";
import { bestCost, costOf, hasWholeCosts, type MipContext, negligibleAt } from "../problem.ts";
import { hasWorkForSolver, type Part, partOf, resolveContinuous, solvePart } from "./part.ts";
import { regionAround, seedOf } from "./region.ts";
import { relaxationOf } from "./whole.ts";

/** A neighbourhood is searched for solutions, not for a proof, so what mainly serves the proof is off. */
const HASTY = {
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_pscost_minreliable: 0,
  mip_allow_cut_separation_at_nodes: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
};

const GROWTH = 1.2;
const SHRINKAGE = 0.8;
/** Each time that the solver runs out of time with nothing gained, it gets this much more. */
const PATIENCE = 1.15;

type Opening = (context: MipContext, best: Float64Array, size: number, seconds: number) => Promise<Part> | Part;

/**
 * A method from a kind of neighbourhood, whose size counts integer variables. It grows while it is solved without
 * gain, and shrinks when it is not solved. At full size it is the whole model, and solving it proves the optimum.
 */
function adaptive(firstSize: number, open: Opening): Method {
  let size: number | undefined;
  let patience = 1;
  return {
    isReady: hasWorkForSolver,
    async turn(context, best, share) {
      const { linear, integers, known } = context.data;
      await prepareSolver(context);
      size = Math.min(integers.length, Math.max(1, size ?? Math.min(firstSize, integers.length / 2)));
      const isWhole = Math.round(size) >= integers.length;
      const seconds = patience * share;
      const part = await open(context, best, Math.round(size), seconds);
      const start = part.free.map((variable) => best[variable]);
      const { status, bound, best: found } = await solvePart(context, part, seconds, { start, highs: HASTY });
      const cost = costOf(linear, best);
      if (isWhole && found && status === "optimal") {
        known.bound = Math.max(known.bound, costOf(linear, part.expand(found.values)) + bound - found.objective);
      }
      if (bestCost(context) < cost - negligibleAt(cost)) return;
      size *= status === "stopped" ? SHRINKAGE : GROWTH;
      if (status === "stopped") patience *= PATIENCE;
    },
  };
}

/** Fix-and-optimize on a connected region of the constraint graph. */
export function graphRegions(size: number): Method {
  return adaptive(size, ({ data, random }, best, count) =>
    partOf(data.linear, best, regionAround(data, best, [seedOf(data, best, random)], count, random)),
  );
}

/** Danna, Rothberg and Le Pape's RINS, sampled or filled up to the size that the solver can take. */
export function relaxationInduced(size: number): Method {
  return adaptive(size, async (context, best, count, seconds) => {
    const { data, random } = context;
    const { values } = (await relaxationOf(context, 4 * seconds)) ?? { values: best };
    const seeds = data.integers
      .filter((variable) => Math.abs(values[variable] - best[variable]) > 1e-6)
      .map((variable) => ({ variable, rank: random.next() / Math.min(1, Math.abs(values[variable] - best[variable])) }))
      .sort((one, other) => one.rank - other.rank)
      .map(({ variable }) => variable);
    return partOf(data.linear, best, regionAround(data, best, seeds, count, random));
  });
}

/** Past this many integer variables a second, the relaxation alone is too slow, so a region stands for the model. */
const INTEGERS_PER_SECOND = 5000;

function wideRegion({ data, random }: MipContext, best: Float64Array, size: number, seconds: number): number[] {
  const count = Math.max(size, Math.ceil(INTEGERS_PER_SECOND * seconds));
  return regionAround(data, best, [seedOf(data, best, random)], count, random);
}

/** The distance from `best` is Σ slope · (value − best), over the integer variables that lie at a bound. */
function slopesAt({ data: { linear } }: MipContext, best: Float64Array): Float64Array {
  const { integer, lower, upper } = linear;
  return best.map((value, at) => integer[at] * (Number(value === lower[at]) - Number(value === upper[at])));
}

/** Adds Σ factor · (value − best) ≤ `most` over the free variables. */
function limitChange({ mip, free }: Part, factors: Float64Array, best: Float64Array, most: number): void {
  const places = [...free.keys()].filter((place) => factors[free[place]] !== 0);
  const side = places.reduce((sum, place) => sum + factors[free[place]] * best[free[place]], most);
  mip.row(
    -Infinity,
    side,
    places,
    places.map((place) => factors[free[place]]),
  );
}

/** Fischetti and Lodi's local branching. */
export function hammingBalls(radius: number): Method {
  return adaptive(radius, (context, best, count, seconds) => {
    const part = partOf(context.data.linear, best, wideRegion(context, best, count, seconds));
    if (count < context.data.integers.length) limitChange(part, slopesAt(context, best), best, count);
    return part;
  });
}

/** Fischetti and Monaci's proximity search: the nearest solution that closes this share of the gap. */
export function proximity(firstShare: number): Method {
  let share = firstShare;
  let patience = 1;
  return {
    isReady: hasWorkForSolver,
    async turn(context, best, seconds) {
      const { linear, integers, continuous, known } = context.data;
      await prepareSolver(context);
      const cost = costOf(linear, best);
      const wanted = share * Math.min(cost - known.bound, Math.max(1, Math.abs(cost)));
      const least = hasWholeCosts(linear) ? 1 : 10 * negligibleAt(cost);
      const gain = Math.max(least, least === 1 ? Math.floor(wanted) : wanted);
      const part = partOf(linear, best, wideRegion(context, best, 1, patience * seconds), slopesAt(context, best));
      limitChange(part, linear.cost, best, -gain);
      const highs = { ...HASTY, mip_max_improving_sols: 1 };
      const { status, best: found } = await solvePart(context, part, patience * seconds, { highs });
      share = Math.min(0.5, found ? GROWTH * share : share / 2);
      if (found) await resolveContinuous(context, part.expand(found.values), seconds);
      else if (status === "stopped") patience *= PATIENCE ** 2;
      else if (status === "infeasible" && part.free.length === integers.length + continuous.length) {
        known.bound = Math.max(known.bound, gain === least ? cost : cost - gain);
      }
    },
  };
}
