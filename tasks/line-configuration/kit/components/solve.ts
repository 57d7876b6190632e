import { solverFits } from "../../../../src/kit/highs.ts";
import { type Neighbourhood, type Random, searchNeighbourhoods } from "../../../../src/kit/index.ts";
import { choicesOf } from "../assignment.ts";
import { costOf } from "../limits.ts";
import type { Configuration, LineContext, LineData } from "../problem.ts";
import { submodel } from "../submodel.ts";
import { defineComponent, openWalk } from "./shared.ts";

export const fixAndOptimize = defineComponent({
  name: "fixAndOptimize",
  kind: "solver",
  description:
    "Large-neighbourhood search: frees the operations at a few stations, or a group of like operations, and has the " +
    "solver route them anew. The shares on splittable lanes are always free.",
  subgoal: "Make the exchanges among many operations that fill checkpoints exactly, and split the rest evenly.",
  parameters: {
    size: { description: "How many operations are free at first.", min: 10, max: 80, default: 30, integer: true },
    seconds: { description: "The solver's time for one group.", min: 0.2, max: 3, default: 0.6, integer: false },
  },
  async run(context, { size, seconds }) {
    const { data, random } = context;
    if (!(await balance(context))) return;
    const count = data.operations.length;
    await searchNeighbourhoods(context, {
      size,
      range: [Math.min(5, count), count],
      seconds,
      open(freed) {
        const best = context.best();
        if (!best) return undefined;
        if (freed >= count) return { ...neighbourhood(context, best, everyChoice(data)), whole: true };
        const group = (random.next() < 0.5 ? atFewStations : likeOperations)(data, best, freed, random);
        return neighbourhood(context, best, new Map([...splitOperations(data, best), ...group]));
      },
    });
  },
});

export const balanceShares = defineComponent({
  name: "balanceShares",
  kind: "solver",
  description: "Keeps the discrete routes, and solves one linear program for the shares on the splittable lanes.",
  subgoal: "Save the crew that whole operations on splittable lanes waste. It is quick, and best done last.",
  parameters: {},
  async run(context) {
    await balance(context);
  },
});

/** By operation, the choices that it may make. */
type Freed = Map<number, number[]>;

/**
 * Solves for the best solution's splittable shares. If local search finds no solution, which may be because only split
 * shares fit, the solver gets the whole problem. Returns whether there is a solution.
 */
async function balance(context: LineContext): Promise<boolean> {
  const { data } = context;
  if (!context.best()) openWalk(context);
  const best = context.best();
  if (!solverFits(context)) return best !== undefined;
  const from = best ?? new Float64Array(data.costs.length);
  const { mip, apply } = neighbourhood(context, from, best ? splitOperations(data, best) : everyChoice(data));
  const solved = await mip.solve(context, { highs: best ? {} : { mip_max_improving_sols: 1 } });
  if (solved.best) apply(solved.best.values);
  return context.best() !== undefined;
}

function neighbourhood(context: LineContext, from: Configuration, freed: Freed): Neighbourhood {
  const { data } = context;
  const { mip, start, sharesOf } = submodel(data, from, [...freed.values()]);
  return {
    mip,
    start,
    apply(values) {
      const shares = sharesOf(values);
      // Rounding the solver's values can break a limit.
      if (costOf(data, shares) < Infinity) context.offer(shares);
    },
  };
}

function choicesFor({ operations, routes }: LineData, operation: number): number[] {
  return operations[operation].flatMap((route) => (routes[route].eligible ? [2 * route, 2 * route + 1] : [2 * route]));
}

function everyChoice(data: LineData): Freed {
  return new Map(data.operations.map((_, operation) => [operation, choicesFor(data, operation)]));
}

function splitOperations(data: LineData, best: Configuration): Freed {
  const isSplittable = (choice: number): boolean => !data.routes[choice >> 1].discrete;
  return new Map(
    [...choicesOf(data, best)].flatMap((choice, operation) =>
      isSplittable(choice) ? [[operation, choicesFor(data, operation).filter(isSplittable)]] : [],
    ),
  );
}

/** Operations may trade places among two or three stations, and the splittable lanes. Tokens stay where they are. */
function atFewStations(data: LineData, best: Configuration, count: number, random: Random): Freed {
  const { routes } = data;
  const choices = choicesOf(data, best);
  const stationOf = (choice: number): number => routes[choice >> 1].station;
  const stations = new Set(Array.from({ length: 3 }, () => stationOf(random.pick(choices))));
  const present = [...choices.keys()].filter((operation) => stations.has(stationOf(choices[operation])));
  const isOpen = (choice: number, operation: number): boolean =>
    !routes[choice >> 1].discrete || (stations.has(stationOf(choice)) && (choice & 1) <= (choices[operation] & 1));
  // Each has few choices, so more of them can be free.
  const chosen = random.shuffle(present).slice(0, 2 * count);
  return new Map(
    chosen.map((operation) => [operation, choicesFor(data, operation).filter((choice) => isOpen(choice, operation))]),
  );
}

/** A random operation, its partners and theirs, with all of their choices. */
function likeOperations(data: LineData, _: Configuration, count: number, random: Random): Freed {
  const group = new Set([random.below(data.operations.length)]);
  for (const operation of group) {
    for (const partner of data.partners[operation]) if (group.size < count && random.next() < 0.3) group.add(partner);
  }
  return new Map([...group].map((operation) => [operation, choicesFor(data, operation)]));
}
