import { type Neighbourhood, searchNeighbourhoods } from "../../../../src/kit/index.ts";
import { positionalModel } from "../positional.ts";
import { makespanOf } from "../shop.ts";
import { defineComponent, orderToImprove, randomWindow } from "./shared.ts";

export const windowRepair = defineComponent({
  name: "windowRepair",
  kind: "solver",
  description:
    "Large-neighbourhood search: frees the jobs at some consecutive positions, and has the solver put them in their " +
    "best order by the positional model. Windows grow while they are easy.",
  subgoal: "Reorder several jobs at once, where no single move helps.",
  parameters: {
    size: { description: "How many jobs are freed at first.", min: 4, max: 12, default: 7, integer: true },
    seconds: { description: "The solver's time for one window.", min: 0.1, max: 1, default: 0.3, integer: false },
  },
  async run(context, { size, seconds }) {
    const { data, random } = context;
    const order = orderToImprove(context);
    if (!order) return;
    const open = (freed: number): Neighbourhood | undefined => {
      const makespan = makespanOf(data, order);
      if (makespan <= data.bound) return undefined;
      const { mip, start, orderOf } = positionalModel(data, randomWindow(order, freed, random));
      const apply = (values: Float64Array): void => {
        const repaired = orderOf(values);
        if (makespanOf(data, repaired) > makespan) return;
        order.set(repaired);
        context.offer(order);
      };
      return { mip, start, apply, whole: freed >= data.jobs };
    };
    // Building a model cannot be interrupted, and it has about 2 · machines · size² coefficients.
    const most = Math.max(3, Math.min(40, Math.sqrt(20_000 / data.machines)));
    await searchNeighbourhoods(context, { size, range: [3, most], seconds, open });
  },
});
