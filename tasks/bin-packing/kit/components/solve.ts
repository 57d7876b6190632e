import { solverFits } from "../../../../src/kit/highs.ts";
import type { Random } from "../../../../src/kit/index.ts";
import { type Bins, fullestFirst, type Items } from "../items.ts";
import { dive } from "../solver/dive.ts";
import { defineComponent, packingToImprove } from "./shared.ts";

export const patternDive = defineComponent({
  name: "patternDive",
  kind: "solver",
  description:
    "Column generation: has the solver mix ways of filling a bin, fixes the most used, and solves again for the " +
    "rest. With too many different sizes it repacks a part of the bins at a time. Its bound lets later steps stop.",
  subgoal: "Find the packing that the linear relaxation points to, or prove that no bin can be saved.",
  parameters: {
    kinds: { description: "The most different sizes in one model.", min: 150, max: 500, default: 300, integer: true },
  },
  async run(context, { kinds }) {
    const { data, random } = context;
    let bins = packingToImprove(context);
    while (bins && bins.length > data.bound && solverFits(context)) {
      const [freed, kept] = choose(data, bins, kinds, random);
      if (freed.length < 2) return;
      const repacked = await dive(data, freed, random, context);
      if (kept.length === 0) data.bound = Math.max(data.bound, repacked.bound);
      bins = [...kept, ...repacked.bins];
      context.offer(bins);
    }
  },
});

/** Frees the emptiest bins up to half of the `kinds`, and random ones for the rest. */
function choose(items: Items, bins: Bins, kinds: number, random: Random): [freed: Bins, kept: Bins] {
  const kept = fullestFirst(items, bins);
  const freed: Bins = [];
  const seen = new Set<number>();
  const freeUpTo = (limit: number): void => {
    while (kept.length > 0) {
      for (const item of kept[kept.length - 1]) seen.add(items.sizes[item]);
      if (seen.size > limit) return;
      freed.push(...kept.splice(-1));
    }
  };
  freeUpTo(kinds / 2);
  random.shuffle(kept);
  freeUpTo(kinds);
  return [freed, kept];
}
