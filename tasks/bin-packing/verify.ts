import { z } from "zod";
import { tally, verifierOf, violation } from "../../src/problems/verifying.ts";
import { readItems } from "./kit/items.ts";

export const Solution = z.object({ bins: z.array(z.array(z.int())) });

export const verifier = verifierOf({
  problem: "bin-packing",
  read: readItems,
  solution: Solution,
  shape: '{"bins": [[item, …], …]}',
  violations({ n, capacity, sizes }, { bins }) {
    const { unknown, repeated, missing } = tally(bins.flat(), 0, n - 1);
    const loads = bins.map((bin) => bin.reduce((load, item) => load + (sizes[item] ?? 0), 0));
    const overfull = loads.flatMap((load, bin) => (load > capacity ? [`bin ${bin} holds ${load}`] : []));
    return [
      ...violation(`Items are numbered 0 to ${n - 1}, but the bins have`, unknown),
      ...violation("Each item is packed only once, but the bins repeat", repeated),
      ...violation("Every item is packed, but the bins miss", missing),
      ...violation(`No bin holds more than the capacity of ${capacity}, but`, overfull),
    ];
  },
  objective: (_, { bins }) => bins.filter((bin) => bin.length > 0).length,
});
