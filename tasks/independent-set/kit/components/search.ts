import { anneal, cooling, iterate } from "../../../../src/kit/index.ts";
import { memoryOf } from "../selection.ts";
import { SwapSearch } from "../swaps.ts";
import { weightingWalk } from "../weighting.ts";
import { defineComponent, selectionToImprove } from "./shared.ts";

/** Most vertices are too tightly blocked to enter, so a move takes the first of a short run that is not. */
const RUN = 4;

export const annealing = defineComponent({
  name: "annealing",
  kind: "search",
  description:
    "Simulated annealing that forces a random vertex into the set and drops its chosen neighbours. Even swaps are " +
    "always made, and losses ever more rarely.",
  subgoal: "Reshape the set as a whole, then settle in a good optimum.",
  parameters: {
    hot: { description: "The first temperature, in vertices.", min: 0.17, max: 0.25, default: 0.2, integer: false },
    cold: { description: "The last one. It falls geometrically.", min: 0.11, max: 0.16, default: 0.13, integer: false },
  },
  run(context, { hot, cold }) {
    const { data, random } = context;
    const selection = selectionToImprove(context);
    if (!selection) return;
    const { chosen, tightness } = selection;
    const step = (tolerance: number): number => {
      const first = random.below(data.n);
      const most = Math.floor(1 + tolerance);
      for (let vertex = first, end = Math.min(data.n, first + RUN); vertex < end; vertex++) {
        if (tightness[vertex] > most || chosen[vertex]) continue;
        selection.force(vertex);
        break;
      }
      return -selection.size;
    };
    anneal(context, { step, ...memoryOf(chosen) }, { temperature: cooling(hot, cold), floor: -data.ceiling });
  },
});

export const iteratedSwaps = defineComponent({
  name: "iteratedSwaps",
  kind: "search",
  description:
    "Andrade, Resende and Werneck's iterated search: forces a vertex into the set, descends by two-for-one trades, and " +
    "undoes most losses.",
  subgoal: "Wander among the local optima near the best set.",
  parameters: {
    draws: {
      description: "The forced vertex is the one with the fewest chosen neighbours among so many.",
      min: 1,
      max: 6,
      default: 3,
      integer: true,
    },
    temperature: {
      description: "The typical loss that is kept at first, in vertices. It falls to half of that.",
      min: 0.15,
      max: 0.35,
      default: 0.22,
      integer: false,
    },
  },
  run(context, { draws, temperature }) {
    const { data, random } = context;
    const selection = selectionToImprove(context);
    if (!selection) return;
    const { chosen, tightness } = selection;
    const search = new SwapSearch(selection, random);
    search.descend();
    search.commit();
    const attempt = (): number => {
      let forced = -1;
      for (let draw = 0; draw < draws; draw++) {
        const vertex = random.below(data.n);
        if (!chosen[vertex] && (forced < 0 || tightness[vertex] < tightness[forced])) forced = vertex;
      }
      if (forced >= 0) search.force(forced);
      search.descend(forced);
      return -selection.size;
    };
    iterate(
      context,
      {
        cost: -selection.size,
        attempt,
        accept: () => search.commit(),
        reject: () => search.rollBack(),
        ...memoryOf(chosen),
      },
      { temperature: cooling(temperature, temperature / 2), floor: -data.ceiling },
    );
  },
});

export const edgeWeighting = defineComponent({
  name: "edgeWeighting",
  kind: "search",
  description:
    "NuMVC: keeps a set one larger than the best, and swaps vertices to get rid of the edges inside it. Edges that " +
    "stay there gain weight.",
  subgoal: "Find the larger sets that the degrees hide.",
  parameters: {
    memory: {
      description: "The mean edge weight at which weights are mostly forgotten, for each vertex of the graph.",
      min: 0.1,
      max: 1,
      default: 0.5,
      integer: false,
    },
  },
  run(context, { memory }) {
    const { data, random } = context;
    const selection = selectionToImprove(context);
    if (!selection) return;
    anneal(context, weightingWalk(data, selection.chosen, random, 2 + memory * data.n), { floor: -data.ceiling });
  },
});
