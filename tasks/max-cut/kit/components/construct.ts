import { Cut } from "../cut.ts";
import { Embedding } from "../embedding.ts";
import { cutToImprove, defineComponent, greedySides } from "./shared.ts";

export const greedyCut = defineComponent({
  name: "greedyCut",
  kind: "construct",
  description: "Places the vertices in breadth-first order, each on the side that cuts more of its edges so far.",
  subgoal: "Get a fair cut at once.",
  parameters: {
    starts: { description: "How many cuts to build, from other roots.", min: 1, max: 20, default: 3, integer: true },
  },
  run(context, { starts }) {
    let left = starts;
    do context.offer(greedySides(context));
    while (--left > 0 && context.secondsLeft() > 0);
  },
});

const PASSES = 60;
const MOMENTUM = 0.4;

export const lowRankRounding = defineComponent({
  name: "lowRankRounding",
  kind: "construct",
  description:
    "Gives each vertex a unit vector, turns the vectors away from their neighbours', and splits them by random " +
    "hyperplanes, each followed by a descent. At rank 2 this is Burer, Monteiro and Zhang's relaxation.",
  subgoal: "Start from a cut that reflects the whole graph.",
  parameters: {
    rank: { description: "The length of the vectors.", min: 2, max: 8, default: 2, integer: true },
    hyperplanes: { description: "How many roundings to try.", min: 1, max: 50, default: 10, integer: true },
  },
  run(context, { rank, hyperplanes }) {
    const { data, random } = context;
    const embedding = new Embedding(data, rank, random);
    const reserve = context.secondsLeft() / 3;
    for (let pass = 0; pass < PASSES && context.secondsLeft() > reserve; pass++) embedding.mix(data.weights, MOMENTUM);
    let left = hyperplanes;
    do {
      const cut = new Cut(data, embedding.round(random));
      cut.descend();
      context.offer(cut.side);
    } while (--left > 0 && context.secondsLeft() > 0);
  },
});

export const oneFlip = defineComponent({
  name: "oneFlip",
  kind: "descend",
  description: "Moves single vertices across until no move gains.",
  subgoal: "Reach a local optimum.",
  parameters: {},
  run(context) {
    const cut = cutToImprove(context);
    if (!cut) return;
    cut.descend();
    context.offer(cut.side);
  },
});
