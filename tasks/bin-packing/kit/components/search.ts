import { anneal } from "../../../../src/kit/index.ts";
import { kindsOf } from "../items.ts";
import { OverloadWalk } from "../search/overload-walk.ts";
import { PoolWalk } from "../search/pool-walk.ts";
import { defineComponent, packingToImprove } from "./shared.ts";

export const poolSearch = defineComponent({
  name: "poolSearch",
  kind: "search",
  description:
    "Empties three bins into a pool, and trades up to three items at a time between it and the other bins until it " +
    "fits in two. Items that stay in the pool rise in price, until a bin takes them.",
  subgoal: "Save one bin after another by packing the awkward items first.",
  parameters: {
    markup: {
      description: "The most that a price rises at a time, as a part of the item's size. Phases vary it.",
      min: 0.003,
      max: 0.03,
      default: 0.008,
      integer: false,
    },
  },
  run(context, { markup }) {
    const { data, random } = context;
    const bins = packingToImprove(context);
    if (bins) anneal(context, new PoolWalk(data, bins, markup, random), { floor: data.bound });
  },
});

export const overloadAnnealing = defineComponent({
  name: "overloadAnnealing",
  kind: "search",
  description:
    "Squeezes the items into one bin fewer, then deals out the items of two bins anew, again and again, until no " +
    "bin is overfull. A deal with an overfull bin may add a little to the excess.",
  subgoal: "Save one bin after another by using up the room that is scattered over many.",
  parameters: {
    focus: {
      description: "The part of the deals that start from an overfull bin.",
      min: 0.1,
      max: 0.9,
      default: 0.5,
      integer: false,
    },
    temperature: {
      description: "The typical excess accepted, in mean steps from one size to the next.",
      min: 0.02,
      max: 0.5,
      default: 0.12,
      integer: false,
    },
  },
  run(context, { focus, temperature }) {
    const { data, random } = context;
    const bins = packingToImprove(context);
    if (!bins) return;
    const { sizes } = kindsOf(data);
    const heat = (temperature * (sizes[0] - sizes[sizes.length - 1])) / sizes.length;
    anneal(context, new OverloadWalk(data, bins, focus, random), { temperature: () => heat, floor: data.bound });
  },
});
