import type { Problem, StepContext } from "../../../src/kit/index.ts";
import { oneMachineBound } from "./bound.ts";
import { makespanOf, readShop, type Shop } from "./shop.ts";

export interface FlowShopData extends Shop {
  /** No order is quicker. A step that proves more raises it, and later steps then stop sooner. */
  bound: number;
}

/** A solution is the jobs in order. */
export type FlowShopContext = StepContext<FlowShopData, Int32Array>;

export const problem: Problem<FlowShopData, Int32Array> = {
  sense: "min",
  read(instance) {
    const shop = readShop(instance);
    return { ...shop, bound: oneMachineBound(shop) };
  },
  objective(shop, order) {
    if (order.length !== shop.jobs)
      throw new Error(`The offered order has ${order.length} jobs instead of ${shop.jobs}.`);
    const seen = new Uint8Array(shop.jobs);
    for (const job of order) if (seen[job]++ !== 0) throw new Error(`The offered order repeats or invents job ${job}.`);
    return makespanOf(shop, order);
  },
  copy: (order) => new Int32Array(order),
  format: (order) => ({ order: Array.from(order) }),
};
