import { Coverage } from "../coverage.ts";
import { diffuse } from "../greedy.ts";
import { relax } from "../relaxation.ts";
import { defineComponent, finish, USUAL_TRIES } from "./shared.ts";

export const greedyCover = defineComponent({
  name: "greedyCover",
  kind: "construct",
  description:
    "Serves one short target after another with the capacitor that removes the most shortfall for its price, then " +
    "drops what is not needed.",
  subgoal: "Get a feasible placement quickly.",
  parameters: {
    tries: {
      description: "How many targets, and how many sites near the shortest of them, are compared for each capacitor.",
      min: 4,
      max: 40,
      default: USUAL_TRIES,
      integer: true,
    },
  },
  run: (context, { tries }) => finish(context, new Coverage(context.data.board), tries),
});

export const roundedRelaxation = defineComponent({
  name: "roundedRelaxation",
  kind: "construct",
  description:
    "Solves the linear relaxation roughly by a first-order method, rounds it by error diffusion, and completes the " +
    "result greedily.",
  subgoal: "Start with the right types, spread as the relaxation spreads them.",
  parameters: {
    iterations: {
      description: "The most iterations of the first-order method.",
      min: 50,
      max: 1000,
      default: 250,
      integer: true,
    },
    noise: {
      description: "How far the threshold for rounding up strays from one half.",
      min: 0,
      max: 0.3,
      default: 0.05,
      integer: false,
    },
  },
  run(context, { iterations, noise }) {
    const { data, random } = context;
    const coverage = new Coverage(data.board);
    const threshold = (): number => 0.5 + noise * (2 * random.next() - 1);
    for (const [type, fractions] of relax(data.board, context, iterations).fractions.entries()) {
      if (fractions.some((fraction) => fraction > 0)) diffuse(coverage, type, fractions, threshold);
    }
    finish(context, coverage);
  },
});
